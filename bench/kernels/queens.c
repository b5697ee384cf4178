/* Counting the ways to place nine queens: backtracking, with many short calls. */

#include "kernel.h"

enum { N = 9 };
static char column_taken[N], rising_taken[2 * N], falling_taken[2 * N];

static void mark(int row, int column, char taken) {
    column_taken[column] = rising_taken[row + column] = falling_taken[row - column + N] = taken;
}

static int is_free(int row, int column) {
    return !column_taken[column] && !rising_taken[row + column] && !falling_taken[row - column + N];
}

static int solutions(int row) {
    if (row == N) return 1;
    int count = 0;
    for (int column = 0; column < N; column++) {
        if (!is_free(row, column)) continue;
        mark(row, column, 1);
        count += solutions(row + 1);
        mark(row, column, 0);
    }
    return count;
}

static unsigned long kernel(void) { return solutions(0); }
