/* Quicksort, finished by insertion: recursion and data-dependent branches. */

#include "kernel.h"

enum { COUNT = 30000, SHORT_RUN = 12 };
static int values[COUNT];

static void insertion_sort(int *items, int count) {
    for (int next = 1; next < count; next++) {
        int item = items[next], place = next;
        for (; place > 0 && items[place - 1] > item; place--) items[place] = items[place - 1];
        items[place] = item;
    }
}

static void quicksort(int *items, int count) {
    if (count <= SHORT_RUN) {
        insertion_sort(items, count);
        return;
    }
    int pivot = items[count / 2], low = 0, high = count - 1;
    while (low <= high) {
        while (items[low] < pivot) low++;
        while (items[high] > pivot) high--;
        if (low > high) break;
        int kept = items[low];
        items[low++] = items[high];
        items[high--] = kept;
    }
    quicksort(items, high + 1);
    quicksort(items + low, count - low);
}

static unsigned long kernel(void) {
    for (int index = 0; index < COUNT; index++) values[index] = next_random();
    quicksort(values, COUNT);
    unsigned long sum = 0;
    for (int index = 0; index < COUNT; index++) sum = sum * 31 + values[index];
    return sum;
}
