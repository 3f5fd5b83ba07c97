/* The checks that put a printed key into what defines it, and refuse unless that holds. */
#pragma once

#include "core/worksheet/worksheet.h"

void rv_key_check_exponential(const RvQuestion *question);
void rv_key_check_equilibria(const RvQuestion *question);
void rv_key_check_transfer(const RvQuestion *question);
void rv_key_check_remainder(const RvQuestion *question);
void rv_key_check_gcd(const RvQuestion *question);
void rv_key_check_terms(const RvQuestion *question);

/* For what stands beside a solution with a badge: constant solutions, and cases with no badge,
 * which may give no formula. */
void rv_key_check_solution(const RvQuestion *question);
