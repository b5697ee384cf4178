#ifndef LIBC_BITINT_BINARY_H
#define LIBC_BITINT_BINARY_H

#include "../float/wide.h"
#include "bitint.h"

#define from_limbs __wide_from_limbs

struct wide from_limbs(const u64 *limbs, int precision);

#endif
