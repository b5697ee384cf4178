#include "wrap.h"
#include <math.h>

#define WRAP_TYPE(type, suffix)                                                    \
    BEFORE(type, frexp##suffix, (type value, int *exponent), (value, exponent),    \
           WRITES(exponent, sizeof *exponent))                                     \
    BEFORE(type, modf##suffix, (type value, type *whole), (value, whole),          \
           WRITES(whole, sizeof *whole))                                           \
    BEFORE(type, remquo##suffix, (type x, type y, int *quotient), (x, y, quotient), \
           WRITES(quotient, sizeof *quotient))

WRAP_TYPE(float, f)
WRAP_TYPE(double, )
WRAP_TYPE(long double, l)
