/* The start of a C program, which has a name, no arguments and no environment. */

_Noreturn void __start_program(long *stack);

_Noreturn void __start_bare_program(void) {
    static long stack[] = {1, (long)"a.out", 0, 0};
    __start_program(stack);
}
