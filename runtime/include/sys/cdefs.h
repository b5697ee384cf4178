/* What code written for glibc uses in its own declarations. */

#ifndef _SYS_CDEFS_H
#define _SYS_CDEFS_H

#include <features.h>

#define __THROW
#define __P(parameters) parameters
#define __CONCAT(a, b) a##b
#define __STRING(text) #text
#define __nonnull(positions) __attribute__((__nonnull__ positions))
#define __attribute_const__ __attribute__((__const__))
#define __attribute_pure__ __attribute__((__pure__))
#define __attribute_malloc__ __attribute__((__malloc__))

#endif
