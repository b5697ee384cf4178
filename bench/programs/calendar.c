/* A small program with several headers: the months of 2000, by their first day of the week. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct month {
    const char *name;
    int days;
    int first;
};

static struct month months[] = {
    {"January", 31},   {"February", 29}, {"March", 31},    {"April", 30},
    {"May", 31},       {"June", 30},     {"July", 31},     {"August", 31},
    {"September", 30}, {"October", 31},  {"November", 30}, {"December", 31},
};

static int by_first_day(const void *left, const void *right) {
    const struct month *a = left, *b = right;
    return a->first != b->first ? a->first - b->first : strcmp(a->name, b->name);
}

int main(void) {
    static const char *const weekdays[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    int day = 5;
    for (int i = 0; i < 12; i++) {
        months[i].first = day % 7;
        day += months[i].days;
    }
    qsort(months, 12, sizeof *months, by_first_day);
    for (int i = 0; i < 12; i++)
        printf("%s %-9s %4.1f%%\n", weekdays[months[i].first], months[i].name,
               100.0 * months[i].days / 366);
    return 0;
}
