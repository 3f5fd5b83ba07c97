/* The checks that read a printed function back, and see what it leaves of a differential equation
 * and its conditions. */
#pragma once

#include "core/worksheet/worksheet.h"

void rv_key_check_series(const RvQuestion *question);
void rv_key_check_eigenpairs(const RvQuestion *question);
