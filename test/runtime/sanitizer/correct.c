/* Correct code that comes close to every check. It prints its results and its flags. */
#include <errno.h>
#include <fenv.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct __attribute__((packed)) record { char tag; long value; unsigned bits : 3; };
struct prices { _Decimal64 known, unknown; };
struct list { struct list *next; char name[1]; };
static jmp_buf back;

static int dive(int depth) {
    char name[3] = {'a' + depth % 26};
    long row[depth + 1];
    row[depth] = depth;
    if (depth == 0) longjmp(back, 1);
    return dive(depth - 1) + strlen(name) + row[depth];
}

static long add(int count, ...) {
    va_list arguments;
    va_start(arguments, count);
    long sum = 0;
    while (count--) sum += va_arg(arguments, long);
    return sum;
}

static _Decimal64 known(struct prices prices) { return prices.known; }
static int order(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }

int main(int count, char **arguments) {
    for (volatile int round = 0; round < 50; round++) if (!setjmp(back)) dive(round);
    _Alignas(128) char aligned[5] = "dcba";
    char unended[3] = "abc", *either = count > 5 ? aligned : unended, text[8];
    qsort(aligned, 4, 1, order);
    printf("%s %d %.3s %.*s %d\n", aligned, (int)((long)aligned % 128), either, 2, unended,
           strncmp(unended, "abcd", 3));
    printf("%d %s %ld\n", snprintf(text, sizeof text, "%s", "much too long"), text, add(2, 3L, 4L));

    struct record *record = calloc(1, sizeof *record);
    record->value = 7, record->bits = 5;
    struct list *node = malloc(sizeof *node + 20);
    for (int index = 0; index < 20; index++) node->name[index] = index;
    _Atomic char *flag = calloc(1, 1);
    atomic_fetch_add(flag, 3);
    struct prices *prices = malloc(2 * sizeof *prices);
    prices->known = 1.10DD;
    prices[1] = prices[0], prices[1].unknown = prices[0].unknown;
    printf("%ld %d %d %d %Da\n", record->value, record->bits, node->name[19], *flag,
           known(prices[1]));

    /* Enough to push blocks through the quarantine and into use again. */
    long total = 0;
    for (int round = 0; round < 300; round++) {
        int size = round % 5 ? 60000 + round : 300000;
        char *block = round % 7 ? malloc(size) : aligned_alloc(256, size);
        block[0] = block[size - 1] = 1;
        total += block[size - 1];
        free(block);
    }
    char *grown = NULL;
    for (int size = 100; size <= 9000; size += 100) (grown = realloc(grown, size))[size - 1] = 2;
    printf("%ld %d %d\n", total, grown[99] + grown[8999], malloc(1UL << 45) == NULL);

    errno = 0;
    volatile _Decimal64 large = 99999999999999.99DD, limit = 2147483647;
    volatile double edge = -2147483648.;
    printf("%Da %d %d", large + 0.01DD, (int)limit, (int)edge);
    printf(" %x %d\n", fetestexcept(FE_ALL_EXCEPT), errno);
    printf("%Da", 100 + limit / 3);
    printf(" %x\n", fetestexcept(FE_ALL_EXCEPT));
}
