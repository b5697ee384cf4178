/* What glibc's <ctype.h> expands to, for objects that GCC compiled against them. */

#include "../internal.h"
#include <ctype.h>

/* The tables take any char, signed or not, and EOF. */
enum { FIRST = -128, COUNT = 384 };

const unsigned short **__ctype_b_loc(void) {
    /* In the order of glibc's bits. */
    static int (*const tests[])(int) = {isupper, islower, isalpha, isdigit, isxdigit, isspace,
                                        isprint, isgraph, isblank, iscntrl, ispunct,  isalnum};
    static unsigned short classes[COUNT];
    static const unsigned short *origin;
    if (origin) return &origin;
    for (int character = 0; character < 128; character++) {
        for (size_t bit = 0; bit < LENGTH(tests); bit++) {
            if (tests[bit](character)) classes[character - FIRST] |= 1 << bit;
        }
    }
    origin = classes - FIRST;
    return &origin;
}

struct case_table {
    const int *origin;
    int values[COUNT];
};

static const int **case_table(struct case_table *table, int (*convert)(int)) {
    if (!table->origin) {
        for (int index = 0; index < COUNT; index++) table->values[index] = convert(index + FIRST);
        table->origin = table->values - FIRST;
    }
    return &table->origin;
}

const int **__ctype_tolower_loc(void) {
    static struct case_table table;
    return case_table(&table, tolower);
}

const int **__ctype_toupper_loc(void) {
    static struct case_table table;
    return case_table(&table, toupper);
}
