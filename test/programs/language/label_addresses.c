/* Labels as values: stored, compared, subtracted in fields of each size, and never jumped to. */
#include <assert.h>
#include <stddef.h>

static int by_short_distance(int index) {
    static const struct { short near; long far; } distances[] = {
        {&&first - &&first, &&second - &&first},
        {(char *)&&second - (char *)&&first, (long)&&third - (long)&&first},
    };
    goto *(&&first + (index < 2 ? distances[index].near : distances[index - 2].far));
first:
    return 10;
second:
    return 20;
third:
    return 30;
}

/* Direct threading: the code holds addresses, which outlive the call that gave them. */
static long threaded(void **code, void ***handlers) {
    static void *all[] = {&&twice, &&step, &&stop};
    long total = 1;
    if (handlers) return *handlers = all, 0;
    goto **code++;
twice:
    total *= 2;
    goto **code++;
step:
    total += by_short_distance(total & 3);
    goto **code++;
stop:
    return total;
}

static inline void *here(void) {
place:
    return &&place;
}

static int resumed(void **state) {
    if (*state) goto **state;
    *state = &&second;
    return 1;
second:
    *state = &&third;
    return 2;
third:
    return *state == &&third ? 3 : -1;
}

#define EITHER(second) ({ \
    __label__ one, other, done; \
    void *volatile target = second ? &&other : &&one; \
    int chosen; \
    goto *target; \
    one: chosen = 1; goto done; \
    other: chosen = 2; \
    done: chosen; \
})

static double within_expressions(int n, double x) {
    int table[] = {10, 20, 30};
    void *volatile skip = &&sum;
    if (n) goto *skip;
    x += 0.5;
sum:
    return x * 1000 + by_short_distance(n) * EITHER(n) + (table + n)[EITHER(!n)] * 100;
}

int main(void) {
    assert(within_expressions(0, 1) == 1500 + 10 + 3000);
    assert(within_expressions(1, 1) == 1000 + 40 + 3000);
    assert(by_short_distance(0) == 10 && by_short_distance(1) == 20);
    assert(by_short_distance(2) == 20 && by_short_distance(3) == 30);
    void **handlers;
    threaded(NULL, &handlers);
    void *code[] = {handlers[1], handlers[0], handlers[1], handlers[0], handlers[2]};
    assert(threaded(code, NULL) == ((1 + 20) * 2 + 20) * 2);
    assert(here() != NULL);
    void *state = NULL;
    for (int turn = 1; turn <= 3; turn++) assert(resumed(&state) == turn);
    return 0;
}
