/* Sorting elements of several sizes. Equal elements keep their order. */

#include <assert.h>
#include <stdlib.h>

struct record {
    short key, position, padding;
};

static int by_value(const void *a, const void *b) {
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

static int by_key(const void *a, const void *b) {
    return ((const struct record *)a)->key - ((const struct record *)b)->key;
}

static void check(int count) {
    static int values[1009];
    static struct record records[1009];
    for (int index = 0; index < count; index++) {
        int other = rand() % (index + 1);
        values[index] = values[other];
        values[other] = 2 * index;
        records[index] = (struct record){rand() % 10, index, 0};
    }
    qsort(values, count, sizeof *values, by_value);
    qsort(records, count, sizeof *records, by_key);
    for (int index = 0; index < count; index++) {
        int present = 2 * index, absent = present + 1;
        assert(values[index] == present);
        assert(bsearch(&present, values, count, sizeof *values, by_value) == values + index);
        assert(!bsearch(&absent, values, count, sizeof *values, by_value));
        if (index == 0) continue;
        struct record before = records[index - 1], after = records[index];
        assert(before.key <= after.key);
        assert(before.key < after.key || before.position < after.position);
    }
}

int main(void) {
    for (int count = 0; count < 20; count++) check(count);
    check(1009);
    return 0;
}
