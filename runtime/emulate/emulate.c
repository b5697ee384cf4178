/* -mdfp-emulate: the decimal instructions and DFSR for a SPARC without them. Each raises SIGILL.
 * The handler decodes it, has the software runtime work out the result, and edits the registers
 * that the kernel saved. Any other illegal instruction ends the program as usual. */

#include <fenv.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

extern int __dfp_round, __dfp_flags;
uint64_t __read_fsr(void);

typedef uint64_t binary64(uint64_t, uint64_t);
typedef uint64_t fused64(uint64_t, uint64_t, uint64_t);
typedef _Decimal128 binary128(_Decimal128, _Decimal128);

binary64 __dpd_adddd3_bits, __dpd_subdd3_bits, __dpd_muldd3_bits, __dpd_divdd3_bits;
binary64 __dpd_quantizedd3_bits;
fused64 __dpd_fmadd4_bits, __dpd_fmsdd4_bits, __dpd_fnmsdd4_bits, __dpd_fnmadd4_bits;
binary128 __dpd_addtd3, __dpd_subtd3, __dpd_multd3, __dpd_divtd3;
int __dpd_comparedd2_bits(uint64_t, uint64_t), __dpd_comparetd2(_Decimal128, _Decimal128);
uint64_t __dpd_floatdidd_bits(int64_t);
int64_t __dpd_fixdddi_bits(uint64_t);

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
};

enum { FORMAT_ARITHMETIC = 2, RD_ASR = 0x28, WR_ASR = 0x30, IMPDEP1 = 0x36, IMPDEP2 = 0x37 };
enum { DFSR = 29, DFSR_ROUNDING_SHIFT = 5, RESERVED_ROUNDING = 7 };
enum { STACK_POINTER = 14, STACK_BIAS = 2047, BOTH_HALVES_DIRTY = 3 };
enum { CEXC = 0x1f, AEXC_SHIFT = 5, TEM_SHIFT = 23, FTT = 7 << 14, FTT_IEEE = 1 << 14 };

static unsigned dfsr;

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

struct result {
    enum { ILLEGAL, DOUBLE, QUAD, CONDITION } kind;
    uint64_t words[2];
};

union quad {
    uint64_t words[2];
    _Decimal128 value;
};

/* Bit 5 of a register's number is folded into bit 0 of its field. */
static uint64_t *float_register(struct float_state *floats, unsigned folded) {
    return &floats->doubles[(folded >> 1) + 16 * (folded & 1)];
}

static _Decimal128 quad_at(const uint64_t *words) {
    return (union quad){{words[0], words[1]}}.value;
}

static struct result double_result(uint64_t bits) { return (struct result){DOUBLE, {bits}}; }

/* A helper's -1, 0, 1 or 2 as the condition code for less, equal, greater or unordered. */
static struct result condition(int order, bool signaling) {
    static const unsigned char codes[] = {1, 0, 2, 3};
    if (signaling && order == 2) __dfp_flags |= FE_INVALID;
    return (struct result){CONDITION, {codes[order + 1]}};
}

static struct result run_quad(binary128 *helper, const uint64_t *a, const uint64_t *b) {
    union quad result = {.value = helper(quad_at(a), quad_at(b))};
    return (struct result){QUAD, {result.words[0], result.words[1]}};
}

/* The opf codes are 0x90 to 0x9f. Bits 3 and 2 choose an operation within each group of four. */
static struct result run_plain(struct float_state *floats, uint32_t word) {
    static binary64 *const on_doubles[] = {
        __dpd_adddd3_bits, __dpd_subdd3_bits, __dpd_muldd3_bits, __dpd_divdd3_bits};
    static binary128 *const on_quads[] = {__dpd_addtd3, __dpd_subtd3, __dpd_multd3, __dpd_divtd3};
    const uint64_t *a = float_register(floats, rs1(word)), *b = float_register(floats, rs2(word));
    unsigned opf = field(word, 5, 9), choice = opf >> 2 & 3;
    switch (opf) {
    case 0x92:
    case 0x96:
    case 0x9a:
    case 0x9e: return double_result(on_doubles[choice](*a, *b));
    case 0x90:
    case 0x94: return condition(__dpd_comparedd2_bits(*a, *b), choice == 1);
    case 0x98: return double_result(__dpd_quantizedd3_bits(*a, *b));
    case 0x9c: return double_result(__dpd_floatdidd_bits(*b));
    case 0x9d: return double_result(__dpd_fixdddi_bits(*b));
    /* A quad register's number is a multiple of 4. */
    case 0x93:
    case 0x97:
    case 0x9b:
    case 0x9f:
        if ((rs1(word) | rs2(word) | rd(word)) & 2) break;
        return run_quad(on_quads[choice], a, b);
    case 0x91:
    case 0x95:
        if ((rs1(word) | rs2(word)) & 2) break;
        return condition(__dpd_comparetd2(quad_at(a), quad_at(b)), choice == 1);
    }
    return (struct result){ILLEGAL};
}

static struct result run_fused(struct float_state *floats, uint32_t word) {
    static fused64 *const helpers[] = {
        __dpd_fmadd4_bits, __dpd_fmsdd4_bits, __dpd_fnmsdd4_bits, __dpd_fnmadd4_bits};
    if (field(word, 5, 2) != 3) return (struct result){ILLEGAL};
    return double_result(helpers[field(word, 7, 2)](*float_register(floats, rs1(word)),
                                                    *float_register(floats, rs2(word)),
                                                    *float_register(floats, field(word, 9, 5))));
}

static void write_result(struct float_state *floats, uint32_t word, struct result result) {
    if (result.kind == CONDITION) {
        unsigned number = rd(word) & 3, shift = number == 0 ? 10 : 30 + 2 * number;
        floats->fsr = (floats->fsr & ~(3UL << shift)) | result.words[0] << shift;
        return;
    }
    uint64_t *target = float_register(floats, rd(word));
    target[0] = result.words[0];
    if (result.kind == QUAD) target[1] = result.words[1];
    floats->fprs |= BOTH_HALVES_DIRTY;
}

static unsigned in_dfsr_layout(int flags) {
    static const int order[] = {FE_UNDERFLOW, FE_OVERFLOW, FE_INVALID, FE_INEXACT, FE_DIVBYZERO};
    unsigned bits = 0;
    for (int bit = 0; bit < 5; bit++) bits |= (flags & order[bit] ? 1 : 0) << bit;
    return bits;
}

enum outcome { DONE, TRAPPED, NOT_OURS };

static enum outcome run_decimal(struct float_state *floats, uint32_t word, unsigned operation) {
    int mode = dfsr >> DFSR_ROUNDING_SHIFT;
    if (!floats || mode == RESERVED_ROUNDING) return NOT_OURS;
    /* The helpers' own mode and flags belong to the program's software operations. */
    int program_mode = __dfp_round, program_flags = __dfp_flags;
    __dfp_round = mode;
    __dfp_flags = 0;
    struct result result = operation == IMPDEP1 ? run_plain(floats, word) : run_fused(floats, word);
    int flags = __dfp_flags;
    __dfp_round = program_mode;
    __dfp_flags = program_flags;
    if (result.kind == ILLEGAL) return NOT_OURS;

    dfsr = mode << DFSR_ROUNDING_SHIFT | in_dfsr_layout(flags);
    floats->fsr = (floats->fsr & ~(uint64_t)(CEXC | FTT)) | flags >> AEXC_SHIFT;
    if (floats->fsr >> TEM_SHIFT & flags >> AEXC_SHIFT) {
        floats->fsr |= FTT_IEEE;
        return TRAPPED;
    }
    floats->fsr |= flags;
    write_result(floats, word, result);
    return DONE;
}

static enum outcome run(struct frame *frame) {
    uint32_t word = *(const uint32_t *)frame->pc;
    if (field(word, 30, 2) != FORMAT_ARITHMETIC) return NOT_OURS;
    unsigned operation = field(word, 19, 6);
    switch (operation) {
    case RD_ASR:
    case WR_ASR: return access_dfsr(frame, word, operation) ? DONE : NOT_OURS;
    case IMPDEP1:
    case IMPDEP2: return run_decimal(frame->floats, word, operation);
    default: return NOT_OURS;
    }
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
    case TRAPPED: raise(SIGFPE); break;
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
}

/* The program's own constructors may already use decimals. */
__attribute__((section(".preinit_array"), used)) static void (*const installer)(void) = install;
