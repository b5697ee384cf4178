#include "locale.h"

/* Only a program that can change its locale links the others. */
extern locale_t __current_locale __attribute__((weak));

PUBLIC struct lconv *localeconv(void) {
    static struct lconv values = C_CONVENTIONS;
    if (!&__current_locale) return &values;
    const struct lconv *numeric = conventions_of(__current_locale, LC_NUMERIC);
    values = *conventions_of(__current_locale, LC_MONETARY);
    values.decimal_point = numeric->decimal_point;
    values.thousands_sep = numeric->thousands_sep;
    values.grouping = numeric->grouping;
    return &values;
}
