/* Points %g7 past the thread-local variables, ahead of every constructor. The linker takes this
 * file only for a program that has some. */

        .section ".text"
        .align  4
        .global __start_thread
        .type   __start_thread, #function
__start_thread:
        sethi   %hi(__thread_pointer), %g1
        retl
         or     %g1, %lo(__thread_pointer), %g7
        .size   __start_thread, . - __start_thread

        .section ".preinit_array.00000"
        .align  8
        .xword  __start_thread
