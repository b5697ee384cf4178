#include "forms.h"

#define FORM(type, suffix, type_name, name)           \
    PUBLIC type name##suffix##_r(type x, int *sign) { \
        int shared = signgam;                         \
        x = name##suffix(x);                          \
        *sign = signgam;                              \
        signgam = shared;                             \
        return x;                                     \
    }

FOR_EACH_TYPE(FORM, lgamma)
