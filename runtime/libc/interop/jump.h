/* Defines a second name for a function of another file, whatever its arguments. */

        .section ".text"
        .align  4

#define JUMP(name, target)                                           \
        .weak name; .type name, #function;                           \
        name: mov %o7, %g1; call target; mov %g1, %o7; .size name, . - name
