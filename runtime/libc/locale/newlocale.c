/* POSIX's locale objects, with which a library reads numbers whatever the program has chosen. */

#include "locale.h"
#include <stdlib.h>

static locale_t actual(locale_t locale) {
    return locale == LC_GLOBAL_LOCALE ? &__global_locale : locale;
}

PUBLIC locale_t duplocale(locale_t locale) {
    locale_t copy = malloc(sizeof *copy);
    if (copy) *copy = *actual(locale);
    return copy;
}

PUBLIC locale_t newlocale(int mask, const char *name, locale_t base) {
    struct __locale plain = {{[0 ... CATEGORIES - 1] = __conventions}};
    if (!name || mask & ~LC_ALL_MASK) {
        errno = EINVAL;
        return NULL;
    }
    if (!__choose_locale(base ? base : &plain, mask, name)) return NULL;
    return base ? base : duplocale(&plain);
}

PUBLIC void freelocale(locale_t locale) { free(locale); }

PUBLIC locale_t uselocale(locale_t locale) {
    locale_t previous = __current_locale;
    if (locale) __use_locale(actual(locale));
    return previous == &__global_locale ? LC_GLOBAL_LOCALE : previous;
}

#define IN_LOCALE(type, name)                                             \
    PUBLIC type name##_l(const char *text, char **end, locale_t locale) { \
        locale_t previous = uselocale(locale);                            \
        type value = name(text, end);                                     \
        uselocale(previous);                                              \
        return value;                                                     \
    }

IN_LOCALE(float, strtof)
IN_LOCALE(double, strtod)
IN_LOCALE(long double, strtold)
