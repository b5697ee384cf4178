#include "forms.h"

struct wide domain_error(void) {
    errno = EDOM;
    return invalid_operation();
}

struct wide pole_error(bool negative) {
    errno = ERANGE;
    __raise_flags(FE_DIVBYZERO);
    return infinity(negative);
}

float narrow(double x) {
    return is_within(x, -126, 127) ? (float)x : to_float(from_double(x), WITH_ERRNO);
}
