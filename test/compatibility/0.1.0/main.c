// Compiled afresh, and linked with each stored form of invoice.c.
#include "invoice.h"
#include <stdio.h>

static _Decimal64 doubled(_Decimal64 x) { return x + x; }

int main(void) {
    struct line tea = {'t', 3, 2.50DD}, cups = {'c', 2, 19.90DD};
    cups = discounted(cups, 0.9DF);
    printf("%c %Da %DDa\n", cups.code, cups.price, total(2, tea, cups));
    return !report("EUR 5.00", doubled);
}
