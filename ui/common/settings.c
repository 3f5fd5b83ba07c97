#include "ui/common/settings.h"

#include "ui/common/resources.h"
#include "ui/common/widgets.h"

enum { MOST_RECENT_FILES = 10 };

/* GLib looks only in the desktop's data folders, and the program may run from its build folder or
 * from any prefix. */
static GSettingsSchema *find_schema(void)
{
    g_auto(GStrv) folders = rv_data_folders(".", "glib-2.0/schemas");
    for (char **folder = folders; *folder; folder++) {
        g_autoptr(GSettingsSchemaSource) source =
            g_settings_schema_source_new_from_directory(*folder, NULL, FALSE, NULL);
        GSettingsSchema *schema =
            source ? g_settings_schema_source_lookup(source, RV_APP_ID, FALSE) : NULL;
        if (schema)
            return schema;
    }
    GSettingsSchemaSource *desktop = g_settings_schema_source_get_default();
    GSettingsSchema *schema =
        desktop ? g_settings_schema_source_lookup(desktop, RV_APP_ID, TRUE) : NULL;
    if (!schema)
        g_error("the settings schema %s is not installed", RV_APP_ID);
    return schema;
}

GSettings *rv_settings(void)
{
    static GSettings *settings;
    if (!settings) {
        g_autoptr(GSettingsSchema) schema = find_schema();
        settings = g_settings_new_full(schema, NULL, NULL);
    }
    return settings;
}

static void update_recent(GFile *file, gboolean is_kept)
{
    g_autofree char *uri = g_file_get_uri(file);
    g_auto(GStrv) old = g_settings_get_strv(rv_settings(), "recent-files");
    const char *uris[MOST_RECENT_FILES + 1] = {0};
    int count = 0;
    if (is_kept)
        uris[count++] = uri;
    for (char **other = old; *other && count < MOST_RECENT_FILES; other++)
        if (!g_str_equal(*other, uri))
            uris[count++] = *other;
    g_settings_set_strv(rv_settings(), "recent-files", uris);
}

void rv_recent_add(GFile *file)
{
    update_recent(file, TRUE);
}

void rv_recent_remove(GFile *file)
{
    update_recent(file, FALSE);
}

GMenuModel *rv_recent_menu_new(void)
{
    GMenu *menu = g_menu_new();
    g_auto(GStrv) uris = g_settings_get_strv(rv_settings(), "recent-files");
    for (char **uri = uris; *uri; uri++) {
        g_autoptr(GFile) file = g_file_new_for_uri(*uri);
        g_autofree char *shown = rv_file_dup_name(file);
        g_autoptr(GString) label = g_string_new(shown);
        g_string_replace(label, "_", "__", 0); /* one would mark a mnemonic */
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-uri", "s", *uri);
        g_menu_append_item(menu, item);
    }
    return G_MENU_MODEL(menu);
}
