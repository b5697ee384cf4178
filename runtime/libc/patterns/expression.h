/* A regular expression is compiled to a small program, which regexec runs by backtracking. Jumps
 * are relative, so that a part of a program can be copied or moved. */

#ifndef LIBC_EXPRESSION_H
#define LIBC_EXPRESSION_H

#include "bracket.h"
#include <regex.h>

enum operation {
    /* Takes a byte of the set that has the operand's number. */
    TAKE,
    /* Goes on, and later tries the jump instead. */
    FORK,
    JUMP,
    /* Stores the position in the slot. A group has two slots, and a loop has one. */
    SAVE,
    /* Skips the two steps that end a loop, if nothing has been taken since the slot was stored. */
    LEAVE_IF_STUCK,
    /* Takes the text of a group again. */
    REFER,
    /* Tests the position. The operand is one of ^ $ ` ' < > b B. */
    ASSERT,
    ACCEPT,
};

struct step {
    enum operation operation;
    int operand;
};

struct __expression {
    struct step *steps;
    struct byte_set *sets;
    int step_count, set_count, slot_count;
    /* The first of each group's slots. */
    int *group_slots;
    int flags;
    bool has_references;
};

#endif
