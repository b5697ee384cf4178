#include "../internal.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DEFINE_NAN(type, name, parse)                       \
    PUBLIC type name(const char *payload) {                 \
        char text[strlen(payload) + sizeof "nan()"];        \
        strcat(strcat(strcpy(text, "nan("), payload), ")"); \
        return parse(text, NULL);                           \
    }

DEFINE_NAN(float, nanf, strtof)
DEFINE_NAN(double, nan, strtod)
DEFINE_NAN(long double, nanl, strtold)
