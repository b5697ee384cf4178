/* -mdfp-emulate: the decimal instructions and DFSR for a SPARC without them. Each raises SIGILL.
 * The handler decodes it, has the software runtime work out the result, and edits the registers
 * that the kernel saved. Any other illegal instruction ends the program as usual. */

#include "../libc/float/status.h"
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct float_state {
    uint64_t doubles[32];
    uint64_t fsr, gsr, fprs;
};

/* The start of Linux's signal frame. */
struct frame {
    uint64_t window[16], argument_slots[8];
    siginfo_t info;
    uint64_t globals_and_outs[16], tstate, pc, next_pc, y;
    struct float_state *floats;
    uint64_t alternate_stack[3];
    u64 blocked;
};

enum { FORMAT_ARITHMETIC = 2, RD_ASR = 0x28, WR_ASR = 0x30 };
enum { DFSR = 29, DFSR_ROUNDING_SHIFT = 5, RESERVED_ROUNDING = 7 };
enum { STACK_POINTER = 14, STACK_BIAS = 2047, BOTH_HALVES_DIRTY = 3 };
enum { FTT = 7 << 14, FTT_IEEE = 1 << 14 };

static unsigned dfsr;

/* A processor with the unit keeps DFSR itself, and traps only on what its unit cannot do. */
static volatile bool has_own_dfsr = true;

static unsigned read_own_dfsr(void) {
    uint64_t value;
    __asm__ volatile("rd %%asr29, %0" : "=r"(value));
    return value;
}

static unsigned field(uint32_t word, int lowest, int bits) {
    return word >> lowest & ((1 << bits) - 1);
}

static unsigned rd(uint32_t word) { return field(word, 25, 5); }
static unsigned rs1(uint32_t word) { return field(word, 14, 5); }
static unsigned rs2(uint32_t word) { return field(word, 0, 5); }

/* Integer registers */

static uint64_t read_integer(const struct frame *frame, unsigned number) {
    if (number >= 16) return frame->window[number - 16];
    return number == 0 ? 0 : frame->globals_and_outs[number];
}

static void write_integer(struct frame *frame, unsigned number, uint64_t value) {
    if (number >= 16) {
        /* Linux reloads the window from the program's own stack, and QEMU from this frame. */
        uint64_t *stack = (uint64_t *)(frame->globals_and_outs[STACK_POINTER] + STACK_BIAS);
        stack[number - 16] = frame->window[number - 16] = value;
    } else if (number != 0) {
        frame->globals_and_outs[number] = value;
    }
}

static bool access_dfsr(struct frame *frame, uint32_t word, unsigned operation) {
    if ((operation == RD_ASR ? rs1(word) : rd(word)) != DFSR) return false;
    /* Brings the interrupted code's window out of the registers and into the frame. */
    __asm__ volatile("flushw" : : : "memory");
    if (operation == RD_ASR) {
        write_integer(frame, rd(word), dfsr);
    } else {
        uint64_t operand = field(word, 13, 1) ? word : read_integer(frame, rs2(word));
        dfsr = (read_integer(frame, rs1(word)) ^ operand) & 0xff;
    }
    return true;
}

/* Decimal operations */

/* The members have the names of the compiler's types. A decimal64 travels as its bits. */
typedef union {
    int32_t i32;
    int64_t i64;
    float f32;
    double f64;
    _Decimal32 d32;
    _Decimal128 d128;
} value;

/* What an operand's field names, as its size in bytes. */
enum kind { FLOATCODES = 0, SINGLE = 4, DOUBLE = 8, QUAD = 16 };

struct operand {
    unsigned char kind, shift;
};

struct instruction {
    uint32_t mask, match;
    void (*run)(value *result, const value *sources);
    struct operand destination;
    int source_count;
    struct operand sources[3];
};

/* A helper's -1, 0, 1 or 2 as the condition code for less, equal, greater or unordered. */
static int condition(int order, bool signaling) {
    static const unsigned char codes[] = {1, 0, 2, 3};
    if (signaling && order == 2) __dfp_flags |= FE_INVALID;
    return codes[order + 1];
}

/* Generated from the instruction table. Defines `instructions`. */
#include "emulated.h"

/* A quad register's number is a multiple of 4. */
static bool is_legal(struct operand operand, uint32_t word) {
    return operand.kind != QUAD || !(field(word, operand.shift, 5) & 2);
}

static const struct instruction *decode(uint32_t word) {
    for (size_t row = 0; row < sizeof instructions / sizeof *instructions; row++) {
        const struct instruction *found = &instructions[row];
        if ((word & found->mask) != found->match) continue;
        for (int at = 0; at < found->source_count; at++) {
            if (!is_legal(found->sources[at], word)) return NULL;
        }
        return is_legal(found->destination, word) ? found : NULL;
    }
    return NULL;
}

/* Bit 5 of a double or quad register's number is folded into bit 0 of its field. */
static void *float_register(struct float_state *floats, struct operand operand, uint32_t word) {
    unsigned number = field(word, operand.shift, 5);
    if (operand.kind != SINGLE) number = (number & ~1) | (number & 1) << 5;
    return (char *)floats->doubles + SINGLE * number;
}

static void write_result(struct float_state *floats, struct operand destination, uint32_t word,
                         const value *result) {
    if (destination.kind == FLOATCODES) {
        unsigned number = field(word, destination.shift, 2);
        unsigned shift = number == 0 ? 10 : 30 + 2 * number;
        floats->fsr = (floats->fsr & ~(3UL << shift)) | (uint64_t)result->i32 << shift;
    } else {
        memcpy(float_register(floats, destination, word), result, destination.kind);
        floats->fprs |= BOTH_HALVES_DIRTY;
    }
}

static unsigned in_dfsr_layout(int flags) {
    static const int order[] = {FE_UNDERFLOW, FE_OVERFLOW, FE_INVALID, FE_INEXACT, FE_DIVBYZERO};
    unsigned bits = 0;
    for (int bit = 0; bit < 5; bit++) bits |= (flags & order[bit] ? 1 : 0) << bit;
    return bits;
}

enum outcome { DONE, TRAPPED, NOT_OURS };

static enum outcome run_decimal(struct frame *frame, uint32_t word) {
    struct float_state *floats = frame->floats;
    const struct instruction *instruction = decode(word);
    if (has_own_dfsr) dfsr = read_own_dfsr();
    int mode = dfsr >> DFSR_ROUNDING_SHIFT;
    if (!instruction || !floats || mode == RESERVED_ROUNDING) return NOT_OURS;
    value sources[3], result;
    for (int at = 0; at < instruction->source_count; at++) {
        struct operand source = instruction->sources[at];
        memcpy(&sources[at], float_register(floats, source, word), source.kind);
    }

    /* The helpers' own mode and flags belong to the program's software operations. They must
     * not trap, and the program's FSR is safe in the frame. */
    __write_fsr(0);
    int program_mode = __dfp_round, program_flags = __dfp_flags;
    __dfp_round = mode;
    __dfp_flags = 0;
    instruction->run(&result, sources);
    int flags = __dfp_flags;
    __dfp_round = program_mode;
    __dfp_flags = program_flags;

    dfsr = mode << DFSR_ROUNDING_SHIFT | in_dfsr_layout(flags);
    if (has_own_dfsr) __asm__ volatile("wr %0, 0, %%asr29" : : "r"(dfsr));
    floats->fsr &= ~(uint64_t)(FSR_CURRENT_FLAGS | FTT);
    int trapped = trapped_flags(floats->fsr, flags);
    if (trapped) {
        floats->fsr |= FTT_IEEE | trapped >> FSR_ACCRUED_SHIFT;
        __send_float_trap(trapped, (void *)frame->pc, &frame->blocked);
        return TRAPPED;
    }
    floats->fsr |= flags | flags >> FSR_ACCRUED_SHIFT;
    write_result(floats, instruction->destination, word, &result);
    return DONE;
}

static enum outcome run(struct frame *frame) {
    uint32_t word = *(const uint32_t *)frame->pc;
    if (field(word, 30, 2) != FORMAT_ARITHMETIC) return NOT_OURS;
    unsigned operation = field(word, 19, 6);
    if (operation != RD_ASR && operation != WR_ASR) return run_decimal(frame, word);
    if (!access_dfsr(frame, word, operation)) return NOT_OURS;
    has_own_dfsr = false;
    return DONE;
}

/* Every signal is blocked here, so one that is raised arrives at the interrupted instruction. */
static void handle(int number, siginfo_t *info, void *context) {
    (void)context;
    struct frame *frame = (struct frame *)((char *)info - offsetof(struct frame, info));
    bool was_sent = info->si_code <= 0;
    switch (was_sent ? NOT_OURS : run(frame)) {
    case DONE:
        frame->pc = frame->next_pc;
        frame->next_pc += 4;
        break;
    case TRAPPED: break;
    case NOT_OURS:
        signal(number, SIG_DFL);
        if (was_sent) raise(number);
        break;
    }
}

static void install(void) {
    struct sigaction action = {.sa_sigaction = handle, .sa_flags = SA_SIGINFO};
    sigfillset(&action.sa_mask);
    sigaction(SIGILL, &action, NULL);
    /* The kernel saves the floating-point registers only of a program that has used them. */
    __read_fsr();
    /* If this traps, the handler learns that DFSR is its to keep. */
    read_own_dfsr();
}

/* The program's own constructors may already use decimals. */
__attribute__((section(".preinit_array"), used)) static void (*const installer)(void) = install;
