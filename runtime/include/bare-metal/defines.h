/* The numbers that a bare-metal program shares with its test bench. For C and for assembly. */

#ifndef __BARE_METAL_DEFINES_H
#define __BARE_METAL_DEFINES_H

/* The software traps that end a test, numbered as on the OpenSPARC benches. */
#define T_GOOD_TRAP 0x00
#define T_BAD_TRAP 0x01

/* A byte stored here is printed. */
#define CONSOLE_ADDRESS 0xfff0c2c000

/* The memory above the program, which its heap and its stack take from the two ends. */
#define FREE_MEMORY_BYTES 0x10000000

#endif
