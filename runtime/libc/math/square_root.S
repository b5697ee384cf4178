/* The processor's square root, with no look at errno. */

        .section ".text"
        .align  4
        .global __hardware_sqrt
        .type   __hardware_sqrt, #function
__hardware_sqrt:
        retl
         fsqrtd %f0, %f0
        .size   __hardware_sqrt, . - __hardware_sqrt
