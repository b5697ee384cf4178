/* Matrix multiplication: nested counted loops over two-dimensional arrays. */

#include "kernel.h"

enum { N = 60 };
static int a[N][N], b[N][N], c[N][N];

static void multiply(int product[N][N], int left[N][N], int right[N][N]) {
    for (int row = 0; row < N; row++) {
        for (int column = 0; column < N; column++) {
            int sum = 0;
            for (int k = 0; k < N; k++) sum += left[row][k] * right[k][column];
            product[row][column] = sum & 1023;
        }
    }
}

static unsigned long kernel(void) {
    for (int row = 0; row < N; row++) {
        for (int column = 0; column < N; column++) {
            a[row][column] = next_random() & 255;
            b[row][column] = next_random() & 255;
        }
    }
    for (int round = 0; round < 2; round++) {
        multiply(c, a, b);
        multiply(a, b, c);
    }
    unsigned long trace = 0;
    for (int row = 0; row < N; row++) trace += a[row][row];
    return trace;
}
