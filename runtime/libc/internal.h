/* What every part of the C library shares. */

#ifndef LIBC_INTERNAL_H
#define LIBC_INTERNAL_H

/* The library defines every name that its headers can declare. */
#define _GNU_SOURCE

#include <stdbool.h>
#include <stddef.h>

/* Public functions are weak, so that a program with a `getline` or an `abs` of its own still links
 * when it needs another function from the same archive member. */
#define PUBLIC __attribute__((weak))

#define NOINLINE __attribute__((noinline))
#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef unsigned char byte;
typedef unsigned int u32;
typedef unsigned long u64;

static inline bool is_digit(int character) { return (unsigned)(character - '0') < 10; }

static inline bool is_space(int character) {
    return character == ' ' || (unsigned)(character - '\t') < 5;
}

static inline int to_lower(int character) {
    return (unsigned)(character - 'A') < 26 ? character + 32 : character;
}

/* A digit's value in the bases up to 36, or 36 for any other character. */
static inline int digit_value(int character) {
    if (is_digit(character)) return character - '0';
    unsigned letter = (character | 32) - 'a';
    return letter < 26 ? letter + 10 : 36;
}

#endif
