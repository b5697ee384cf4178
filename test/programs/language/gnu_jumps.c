/* Labels as values, local labels and the cleanup attribute. */

#include <assert.h>
#include <string.h>

enum operation { PUSH, ADD, REPEAT, HALT };

static int interpret(const unsigned char *code) {
    static const void *const handlers[] = {&&push, &&add, &&repeat, [HALT] = &&halt};
    const unsigned char *next = code;
    int stack[8] = {0}, top = 0;
    goto *handlers[*next++];
push:
    stack[++top] = *next++;
    goto *handlers[*next++];
add:
    top--;
    stack[top] += stack[top + 1];
    goto *handlers[*next++];
repeat:
    if (stack[top] < 100) next = code;
    goto *handlers[*next++];
halt:
    return stack[top];
}

static int by_distance(int index) {
    static const int distances[] = {&&first - &&first, &&second - &&first};
    void *target = index < 0 ? &&second : &&first + distances[index];
    goto *target;
first:
    return 10;
second:
    return 20;
}

#define INDEX_OF(text, wanted)                     \
    ({                                             \
        __label__ found;                           \
        int index = 0;                             \
        for (; text[index]; index++) {             \
            if (text[index] == wanted) goto found; \
        }                                          \
        index = -1;                                \
    found:                                         \
        index;                                     \
    })

static char trail[32];

static void leave(char *mark) {
    strncat(trail, mark, 1);
    *mark = '?';
}

#define GUARD(name) __attribute__((cleanup(leave))) char name = #name[0]

static char guarded(void) {
    GUARD(a);
    for (int round = 0;; round++) {
        GUARD(b);
        if (round == 0) continue;
        GUARD(c);
        if (round == 2) break;
    }
    {
        GUARD(d);
        goto out;
    }
out:
    assert(({ GUARD(e); e; }) == 'e');
    return a;
}

static void falls_off(void) { GUARD(f); }

int main(void) {
    assert(interpret((unsigned char[]){PUSH, 7, ADD, REPEAT, HALT}) == 105);
    assert(by_distance(0) == 10 && by_distance(1) == 20 && by_distance(-1) == 20);
    assert(INDEX_OF("abc", 'c') == 2 && INDEX_OF("abc", 'z') == -1);
    assert(guarded() == 'a');
    falls_off();
    assert(strcmp(trail, "bcbcbdeaf") == 0);
}
