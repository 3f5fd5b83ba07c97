/* libFuzzer's entry point; ./dev fuzz builds and runs it. */
#include "tests/fuzz/exercise.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    exercise((const char *)data, size);
    return 0;
}
