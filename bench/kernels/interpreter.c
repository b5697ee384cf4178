/* A stack machine that counts Collatz steps: a dense switch inside a loop. */

#include "kernel.h"

enum { PUSH, LOAD, STORE, ADD, SUBTRACT, MULTIPLY, AND, HALVE, JUMP, JUMP_IF_ZERO, HALT };

static unsigned char program[] = {
    /*  0 */ LOAD, 0, PUSH, 1, SUBTRACT, JUMP_IF_ZERO, 40,
    /*  7 */ LOAD, 1, PUSH, 1, ADD, STORE, 1,
    /* 14 */ LOAD, 0, LOAD, 0, PUSH, 1, AND, JUMP_IF_ZERO, 35,
    /* 23 */ PUSH, 3, MULTIPLY, PUSH, 1, ADD, PUSH, 2, MULTIPLY, PUSH, 0, ADD,
    /* 35 */ HALVE, STORE, 0, JUMP, 0,
    /* 40 */ HALT,
};

static void execute(const unsigned char *code, long *variables) {
    long stack[16], *top = stack;
    for (int pc = 0;;) {
        switch (code[pc++]) {
        case PUSH: *top++ = code[pc++]; break;
        case LOAD: *top++ = variables[code[pc++]]; break;
        case STORE: variables[code[pc++]] = *--top; break;
        case ADD: top--, top[-1] += *top; break;
        case SUBTRACT: top--, top[-1] -= *top; break;
        case MULTIPLY: top--, top[-1] *= *top; break;
        case AND: top--, top[-1] &= *top; break;
        case HALVE: top[-1] /= 2; break;
        case JUMP: pc = code[pc]; break;
        case JUMP_IF_ZERO: pc = *--top ? pc + 1 : code[pc]; break;
        default: return;
        }
    }
}

static unsigned long kernel(void) {
    long variables[2] = {0, 0};
    for (int start = 1; start < 400; start++) {
        variables[0] = start;
        execute(program, variables);
    }
    return variables[1];
}
