/* Conway's Life: a stencil with constant offsets. */

#include "kernel.h"

enum { SIDE = 64, GENERATIONS = 40 };
typedef unsigned char grid[SIDE + 2][SIDE + 2];
static grid grids[2];

static int step(grid next, grid now) {
    int alive = 0;
    for (int y = 1; y <= SIDE; y++) {
        for (int x = 1; x <= SIDE; x++) {
            int around = now[y - 1][x - 1] + now[y - 1][x] + now[y - 1][x + 1] + now[y][x - 1] +
                         now[y][x + 1] + now[y + 1][x - 1] + now[y + 1][x] + now[y + 1][x + 1];
            next[y][x] = around == 3 || (around == 2 && now[y][x]);
            alive += next[y][x];
        }
    }
    return alive;
}

static unsigned long kernel(void) {
    for (int y = 1; y <= SIDE; y++) {
        for (int x = 1; x <= SIDE; x++) grids[0][y][x] = next_random() % 3 == 0;
    }
    unsigned long sum = 0;
    for (int age = 0; age < GENERATIONS; age++) sum += step(grids[~age & 1], grids[age & 1]);
    return sum;
}
