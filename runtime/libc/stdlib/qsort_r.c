/* There is one thread, so the context can wait in a variable. A comparison may sort too. */

#include "../internal.h"
#include <stdlib.h>

static struct closure {
    int (*compare)(const void *, const void *, void *);
    void *context;
} current;

static int compare_in_context(const void *a, const void *b) {
    struct closure own = current;
    int order = own.compare(a, b, own.context);
    current = own;
    return order;
}

PUBLIC void qsort_r(void *base, size_t count, size_t size,
                    int (*compare)(const void *, const void *, void *), void *context) {
    struct closure outer = current;
    current = (struct closure){compare, context};
    qsort(base, count, size, compare_in_context);
    current = outer;
}
