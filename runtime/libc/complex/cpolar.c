#include "complex_forms.h"

#define FORMS(type, suffix, ...)                                                               \
    PUBLIC type cabs##suffix(type complex z) { return hypot##suffix(__real__ z, __imag__ z); } \
    PUBLIC type carg##suffix(type complex z) { return atan2##suffix(__imag__ z, __real__ z); }

FOR_EACH_TYPE(FORMS)
