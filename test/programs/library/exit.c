/* Constructors, main, exit handlers in reverse, then destructors. Only the last step can
 * succeed. */

#include <stdlib.h>
#include <string.h>

static char steps[8];

static void first(void) { strcat(steps, "1"); }
static void late(void) { strcat(steps, "L"); }

static void second(void) {
    strcat(steps, "2");
    atexit(late);
}

__attribute__((constructor)) static void before(void) { strcat(steps, "<"); }
__attribute__((destructor)) static void after(void) { _Exit(strcmp(steps, "<m2L1") != 0); }

int main(void) {
    strcat(steps, "m");
    atexit(first);
    atexit(second);
    return 1;
}
