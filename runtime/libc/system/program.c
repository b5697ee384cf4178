/* The life of a program: constructors, main, exit handlers, destructors. */

#include "system.h"
#include <stdlib.h>

typedef void initializer(int, char **, char **);
typedef void finalizer(void);

extern initializer *__preinit_array_start[], *__preinit_array_end[];
extern initializer *__init_array_start[], *__init_array_end[];
extern finalizer *__fini_array_start[], *__fini_array_end[];
int __call_main(int, char **, char **);

extern int __errno;
char **__environ;
PUBLIC char **environ;
const char *__program_name;
void (*__run_exit_handlers)(void);
void (*__close_streams_at_exit)(void);

int *__errno_location(void) { return &__errno; }

static void initialize(initializer **next, initializer **end, int count, char **arguments) {
    for (; next < end; next++) (*next)(count, arguments, __environ);
}

_Noreturn void __start_program(long *stack) {
    int count = stack[0];
    char **arguments = (char **)(stack + 1);
    __program_name = count > 0 ? arguments[0] : "";
    environ = __environ = arguments + count + 1;
    initialize(__preinit_array_start, __preinit_array_end, count, arguments);
    initialize(__init_array_start, __init_array_end, count, arguments);
    exit(__call_main(count, arguments, __environ));
}

PUBLIC void _Exit(int status) {
    for (;;) __system_call(SYS_EXIT_GROUP, status);
}

PUBLIC void exit(int status) {
    /* Static, so that a destructor that calls exit is not run again. */
    static long finalized;
    if (__run_exit_handlers) __run_exit_handlers();
    while (finalized < __fini_array_end - __fini_array_start) __fini_array_end[-++finalized]();
    if (__close_streams_at_exit) __close_streams_at_exit();
    _Exit(status);
}
