#include "locale.h"
#include <stdlib.h>
#include <string.h>

static const char *const category_names[CATEGORIES] = {
    "LC_CTYPE", "LC_NUMERIC", "LC_TIME", "LC_COLLATE", "LC_MONETARY", "LC_MESSAGES"};

struct __locale __global_locale = {{[0 ... CATEGORIES - 1] = __conventions}};
locale_t __current_locale = &__global_locale;

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static bool is_word(const char *text, size_t length, const char *word) {
    return strlen(word) == length && strncasecmp(text, word, length) == 0;
}

/* The name may be empty, to ask the environment, or a list such as setlocale gives. */
static const struct conventions *find(const char *name, int category) {
    const char *own = category_names[category];
    if (!*name) name = variable("LC_ALL") ?: variable(own) ?: variable("LANG") ?: "C";
    if (strchr(name, '=')) {
        name = strstr(name, own);
        if (!name || name[strlen(own)] != '=') return NULL;
        name += strlen(own) + 1;
    }
    size_t length = strcspn(name, ".;"), rest = strcspn(name + length, ";");
    const char *encoding = name + length;
    if (rest && !is_word(encoding, rest, ".UTF-8") && !is_word(encoding, rest, ".utf8")) return 0;
    if (is_word(name, length, "POSIX")) return __conventions;
    for (const struct conventions *next = __conventions; next->name; next++) {
        if (strcspn(next->name, ".") == length && !strncmp(next->name, name, length)) return next;
    }
    return NULL;
}

bool __choose_locale(locale_t locale, int mask, const char *name) {
    struct __locale chosen = *locale;
    for (int category = 0; category < CATEGORIES; category++) {
        if (mask >> category & 1 && !(chosen.categories[category] = find(name, category))) {
            errno = ENOENT;
            return false;
        }
    }
    *locale = chosen;
    return true;
}

void __use_locale(locale_t locale) {
    __current_locale = locale;
    __point_difference = *conventions_of(locale, LC_NUMERIC)->decimal_point - '.';
    bool is_plain = locale->categories[LC_NUMERIC] == __conventions;
    __convert_in_locale = is_plain ? NULL : __print_localized;
}

static const char *name_of_all(const struct conventions *const *categories) {
    static char list[CATEGORIES * sizeof "LC_MONETARY=en_US.UTF-8;"];
    bool is_mixed = false;
    *list = '\0';
    for (int category = 0; category < CATEGORIES; category++) {
        is_mixed |= categories[category] != categories[0];
        strcat(strcat(list, category ? ";" : ""), category_names[category]);
        strcat(strcat(list, "="), categories[category]->name);
    }
    return is_mixed ? list : categories[0]->name;
}

PUBLIC char *setlocale(int category, const char *name) {
    if (category < 0 || category > LC_ALL) return NULL;
    int mask = category == LC_ALL ? LC_ALL_MASK : 1 << category;
    if (name && !__choose_locale(&__global_locale, mask, name)) return NULL;
    __use_locale(__current_locale);
    const struct conventions *const *categories = __global_locale.categories;
    return (char *)(category == LC_ALL ? name_of_all(categories) : categories[category]->name);
}
