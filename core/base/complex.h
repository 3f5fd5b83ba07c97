/* <complex.h>, with the CMPLX that glibc defines for GCC alone. */
#pragma once

#include <complex.h>

#ifndef CMPLX
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#endif
