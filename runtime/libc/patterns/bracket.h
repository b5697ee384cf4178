/* Bracket expressions, such as [^a-z[:digit:]], which file names and regular expressions share. */

#ifndef LIBC_BRACKET_H
#define LIBC_BRACKET_H

#include "../internal.h"

struct byte_set {
    u64 words[4];
};

static inline bool has_byte(const struct byte_set *set, byte value) {
    return set->words[value / 64] >> value % 64 & 1;
}

static inline void add_byte(struct byte_set *set, byte value) {
    set->words[value / 64] |= 1UL << value % 64;
}

enum { FOLDS_CASE = 1, BANG_NEGATES = 2, BACKSLASH_QUOTES = 4, NEGATION_SPARES_NEWLINE = 8 };

/* Reads from after the opening bracket to after the closing one. Returns 0 or regcomp's error. */
int __read_bracket(const char **pattern, int rules, struct byte_set *);

#endif
