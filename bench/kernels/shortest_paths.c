/* Dijkstra's algorithm with a binary heap: small structures passed and copied by value. */

#include "kernel.h"

enum { NODES = 8000, DEGREE = 6, UNREACHED = 1 << 30 };

struct step {
    int node, cost;
};

static struct step edges[NODES][DEGREE], heap[NODES * DEGREE + 1];
static int heap_size, distances[NODES];

static void push(struct step item) {
    int place = heap_size++;
    while (place > 0 && heap[(place - 1) / 2].cost > item.cost) {
        heap[place] = heap[(place - 1) / 2];
        place = (place - 1) / 2;
    }
    heap[place] = item;
}

static struct step pop(void) {
    struct step least = heap[0], last = heap[--heap_size];
    int place = 0;
    for (int child; (child = 2 * place + 1) < heap_size; place = child) {
        if (child + 1 < heap_size && heap[child + 1].cost < heap[child].cost) child++;
        if (heap[child].cost >= last.cost) break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return least;
}

static unsigned long kernel(void) {
    for (int node = 0; node < NODES; node++) {
        distances[node] = UNREACHED;
        for (int edge = 0; edge < DEGREE; edge++) {
            edges[node][edge].node = next_random() % NODES;
            edges[node][edge].cost = 1 + next_random() % 100;
        }
    }
    unsigned long total = distances[0] = 0;
    for (push((struct step){0, 0}); heap_size > 0;) {
        struct step here = pop();
        if (here.cost > distances[here.node]) continue;
        total += here.cost;
        for (int edge = 0; edge < DEGREE; edge++) {
            struct step next = edges[here.node][edge];
            next.cost += here.cost;
            if (next.cost >= distances[next.node]) continue;
            distances[next.node] = next.cost;
            push(next);
        }
    }
    return total;
}
