/* Levenshtein distance: a recurrence with minima, on 16-bit cells. */

#include "kernel.h"

enum { LENGTH = 500 };
static char first[LENGTH], second[LENGTH];

static int minimum(int a, int b) { return a < b ? a : b; }

static int distance(const char *a, int a_length, const char *b, int b_length) {
    short rows[2][LENGTH + 1], *above = rows[0], *row = rows[1];
    for (int column = 0; column <= b_length; column++) above[column] = column;
    for (int line = 1; line <= a_length; line++) {
        row[0] = line;
        for (int column = 1; column <= b_length; column++) {
            int replace = above[column - 1] + (a[line - 1] != b[column - 1]);
            row[column] = minimum(replace, minimum(above[column], row[column - 1]) + 1);
        }
        short *done = row;
        row = above;
        above = done;
    }
    return above[b_length];
}

static unsigned long kernel(void) {
    for (int index = 0; index < LENGTH; index++) {
        first[index] = "ACGT"[next_random() >> 22];
        second[index] = "ACGT"[next_random() >> 22];
    }
    return distance(first, LENGTH, second, LENGTH) * 1000 + distance(second, 300, first, 400);
}
