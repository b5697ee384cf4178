#include "system.h"
#include <stdlib.h>

struct handler {
    void (*function)(void);
    struct handler *earlier;
};

static struct handler *normal_handlers, *quick_handlers;

static int push(struct handler **list, void (*function)(void)) {
    struct handler *handler = malloc(sizeof *handler);
    if (!handler) return -1;
    handler->function = function;
    handler->earlier = *list;
    *list = handler;
    return 0;
}

/* Each handler leaves the list before it runs, because it may register another. */
static void run(struct handler **list) {
    while (*list) {
        struct handler *handler = *list;
        *list = handler->earlier;
        handler->function();
    }
}

static void run_normal_handlers(void) { run(&normal_handlers); }

PUBLIC int atexit(void (*function)(void)) {
    __run_exit_handlers = run_normal_handlers;
    return push(&normal_handlers, function);
}

PUBLIC int at_quick_exit(void (*function)(void)) { return push(&quick_handlers, function); }

PUBLIC void quick_exit(int status) {
    run(&quick_handlers);
    _Exit(status);
}
