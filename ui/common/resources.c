#include "ui/common/resources.h"

GStrv rv_data_folders(const char *built, const char *installed)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program ? g_path_get_dirname(program) : g_strdup(RV_BIN_DIR);
    char *folders[] = {
        g_build_filename(folder, RV_DATA_FROM_BIN, installed, NULL),
        g_build_filename(folder, "..", "data", built, NULL),
        g_build_filename(folder, "..", "..", "data", built, NULL), /* from a test */
        NULL,
    };
    return g_memdup2(folders, sizeof folders);
}
