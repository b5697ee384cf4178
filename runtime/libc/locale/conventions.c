/* The built-in locales. Their values are those of glibc's locales of the same names. */

#include "locale.h"

/* `space` and `international_space` are values of sep_by_space, and `sign` is one of sign_posn. */
#define LOCALE(name, point, separator, grouping, code, symbol, places, precedes, space,            \
               international_space, sign)                                                          \
    {name ".UTF-8",                                                                                \
     {point, separator, grouping, code " ", symbol, point, separator, grouping, "", "-", places,   \
      places, precedes, space, precedes, space, sign, sign, precedes, international_space,         \
      precedes, international_space, sign, sign}}

const struct conventions __conventions[] = {
    {"C", C_CONVENTIONS},
    LOCALE("en_US", ".", ",", "\3\3", "USD", "$", 2, 1, 0, 1, 1),
    LOCALE("en_GB", ".", ",", "\3\3", "GBP", "\u00a3", 2, 1, 0, 0, 1),
    LOCALE("en_IN", ".", ",", "\3\2", "INR", "\u20b9", 2, 1, 0, 0, 1),
    LOCALE("de_DE", ",", ".", "\3\3", "EUR", "\u20ac", 2, 0, 1, 1, 1),
    LOCALE("de_CH", ".", "\u2019", "\3\3", "CHF", "CHF", 2, 1, 1, 1, 4),
    LOCALE("fr_FR", ",", "\u202f", "\3", "EUR", "\u20ac", 2, 0, 1, 1, 1),
    LOCALE("ja_JP", ".", ",", "\3", "JPY", "\uffe5", 0, 1, 0, 2, 4),
    {NULL},
};
