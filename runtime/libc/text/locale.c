/* There is one locale: C, with UTF-8 as its multibyte encoding. */

#include "../internal.h"
#include <limits.h>
#include <locale.h>
#include <string.h>

PUBLIC char *setlocale(int category, const char *name) {
    static const char *const names[] = {"", "C", "POSIX", "C.UTF-8"};
    if (category < LC_CTYPE || category > LC_ALL) return NULL;
    for (size_t index = 0; index < LENGTH(names); index++) {
        if (!name || strcmp(name, names[index]) == 0) return "C";
    }
    return NULL;
}

PUBLIC struct lconv *localeconv(void) {
    /* After the decimal point, every member has the value that means "not available". */
    static struct lconv conventions = {
        ".", "", "", "", "", "", "", "", "", "",
        CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
        CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
    };
    return &conventions;
}
