/* Runs every decimal operation on hard operands, first with no trap enabled and then with each set
 * of traps that could matter. The flags of the first run, which other tests check against the
 * references, say what the others must do. Prints what goes wrong, and a count of each trap. */
#define _GNU_SOURCE
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT = 12 };

#define OPERANDS(N, S)                                                                             \
    static const _Decimal##N operands##N[COUNT] = {                                                \
        0.##S,          -1.50##S,     3.##S,        1E-2##S,  2.##S / 3,    5E9##S,                \
        DEC##N##_MAX, DEC##N##_MIN, -DEC##N##_TRUE_MIN, DEC_INFINITY, DEC_NAN, DEC##N##_SNAN};
OPERANDS(32, DF)
OPERANDS(64, DD)
OPERANDS(128, DL)

#define BINARY_OPERANDS(T, name, PREFIX, snan)                                                     \
    static const T name[COUNT] = {0, 1.5, 0.1, PREFIX##_MAX, PREFIX##_TRUE_MIN, INFINITY, NAN,     \
                                  snan};
BINARY_OPERANDS(float, floats, FLT, __builtin_nansf(""))
BINARY_OPERANDS(double, doubles, DBL, __builtin_nans(""))
BINARY_OPERANDS(long double, quads, LDBL, __builtin_nansl(""))
static const long integers[COUNT] = {0, -7, 12345678, 0x7fffffff, 12345678901234567, -1};
static const char *const texts[COUNT] = {
    "0", "1.5", "1e9999", "1e-9999", "inf", "nan", "x", "1e96", "1.0000000000000001",
    "9.9999999e96", "9.9999999999999999e384", "1.00000000000000000000000000000000001"};

/* Each is X(N, name, number of operands, expression). */
#define TO(X, N, name, T) X(N, to_##name, 1, (T)x)
#define UNARY(X, N, name) X(N, name, 1, name##d##N(x))
#define BINARY(X, N, name) X(N, name, 2, name##d##N(x, y))
#define OPERATIONS(X, N)                                                                           \
    X(N, add, 2, x + y) X(N, subtract, 2, x - y) X(N, multiply, 2, x * y) X(N, divide, 2, x / y)   \
    X(N, less, 2, x < y) X(N, at_least, 2, x >= y) X(N, equal, 2, x == y)                          \
    X(N, positive, 1, x > 0) X(N, truth, 1, !x) X(N, quietly_less, 2, isless(x, y))                \
    X(N, unordered, 2, isunordered(x, y)) X(N, guarded, 2, j > 0 ? x / y : x)                      \
    X(N, unused, 2, ((void)(x / y), 0)) X(N, constant, 1, (typeof(x))1 / 3)                        \
    X(N, fma, 2, fmad##N(x, y, x)) X(N, cents, 1, quantized##N(x, 0.01DF))                         \
    TO(X, N, char, signed char) TO(X, N, int, int) TO(X, N, unsigned, unsigned)                    \
    TO(X, N, long, long) TO(X, N, size, size_t) TO(X, N, float, float) TO(X, N, double, double)    \
    TO(X, N, quad, long double) TO(X, N, d32, _Decimal32) TO(X, N, d64, _Decimal64)                \
    TO(X, N, d128, _Decimal128)                                                                    \
    X(N, from_int, 1, (typeof(x))(int)integers[i]) X(N, from_long, 1, (typeof(x))integers[i])      \
    X(N, from_size, 1, (typeof(x))(size_t)integers[i]) X(N, from_float, 1, (typeof(x))floats[i])   \
    X(N, from_double, 1, (typeof(x))doubles[i]) X(N, from_quad, 1, (typeof(x))quads[i])            \
    X(N, from_text, 1, strtod##N(texts[i], NULL)) X(N, scalbn, 1, scalbnd##N(x, 9))                \
    X(N, to_text, 1, strfromd##N(NULL, 0, "%.1e", x))                                              \
    X(N, fromfpx, 1, fromfpxd##N(x, FP_INT_UPWARD, 8)) X(N, narrowing, 2, d32divd128(x, y))        \
    UNARY(X, N, rint) UNARY(X, N, floor) UNARY(X, N, nearbyint) UNARY(X, N, lrint)                 \
    UNARY(X, N, lround) UNARY(X, N, ilogb) BINARY(X, N, quantize)

/* The rest of the library goes through two routines, which tables of pointers reach. */
#define UNARY_FUNCTIONS(X, N)                                                                      \
    X(N, sqrt) X(N, cbrt) X(N, rsqrt) X(N, exp) X(N, exp2) X(N, exp10) X(N, expm1) X(N, log)       \
    X(N, log2) X(N, log10) X(N, log1p) X(N, logb) X(N, sinpi) X(N, tanpi) X(N, asin) X(N, acos)    \
    X(N, atan) X(N, sinh) X(N, cosh) X(N, tanh) X(N, asinh) X(N, acosh) X(N, atanh) X(N, erfc)     \
    X(N, tgamma) X(N, nextup) X(N, quantum)
#define BINARY_FUNCTIONS(X, N)                                                                     \
    X(N, fmod) X(N, remainder) X(N, nextafter) X(N, fmax) X(N, fdim) X(N, hypot) X(N, pow)

static unsigned char result[16];

#define KEEP(expression) memcpy(result, &(typeof(expression)){expression}, sizeof(expression))
#define DEFINE(N, name, arity, expression)                                                         \
    static void name##_##N(int i, int j, void *function) {                                         \
        _Decimal##N x = operands##N[i], y = operands##N[j];                                        \
        KEEP(expression);                                                                          \
    }
#define DEFINE_ALL(N)                                                                              \
    OPERATIONS(DEFINE, N)                                                                          \
    DEFINE(N, unary, 1, ((typeof(x)(*)(typeof(x)))function)(x))                                    \
    DEFINE(N, binary, 2, ((typeof(x)(*)(typeof(x), typeof(x)))function)(x, y))
DEFINE_ALL(32)
DEFINE_ALL(64)
DEFINE_ALL(128)

#define ROW(N, name, arity, expression) {#name #N, arity, name##_##N},
#define UNARY_ROW(N, name) {#name #N, 1, unary_##N, name##d##N},
#define BINARY_ROW(N, name) {#name #N, 2, binary_##N, name##d##N},
#define LIBRARY_ROWS(N) UNARY_FUNCTIONS(UNARY_ROW, N) BINARY_FUNCTIONS(BINARY_ROW, N)

static const struct row {
    const char *name;
    int arity;
    void (*run)(int, int, void *);
    void *function;
} rows[] = {
    OPERATIONS(ROW, 32) OPERATIONS(ROW, 64) OPERATIONS(ROW, 128)
#ifdef WITH_LIBRARY
    LIBRARY_ROWS(32) LIBRARY_ROWS(64) LIBRARY_ROWS(128)
#endif
};

static sigjmp_buf landing;
static volatile int code;

static void handle(int number, siginfo_t *info, void *context) {
    code = info->si_code;
    siglongjmp(landing, 1);
}

/* The SPARC V9 manual's order: an overflow or underflow that traps hides inexact. */
static int code_of(int trapped) {
    if (trapped & FE_INVALID) return FPE_FLTINV;
    if (trapped & FE_DIVBYZERO) return FPE_FLTDIV;
    if (trapped & FE_OVERFLOW) return FPE_FLTOVF;
    if (trapped & FE_UNDERFLOW) return FPE_FLTUND;
    return trapped ? FPE_FLTRES : 0;
}

static int attempt(const struct row *row, int i, int j, int traps) {
    code = 0;
    memset(result, 0, sizeof result);
    feenableexcept(traps);
    if (sigsetjmp(landing, 0) == 0) row->run(i, j, row->function);
    fedisableexcept(FE_ALL_EXCEPT);
    return fetestexcept(FE_ALL_EXCEPT);
}

static int counts[FPE_FLTINV + 1];

static void check(const struct row *row, int i, int j) {
    static const unsigned char untouched[sizeof result];
    unsigned char plain[sizeof result];
    feclearexcept(FE_ALL_EXCEPT);
    int raised = attempt(row, i, j, 0);
    memcpy(plain, result, sizeof result);
    int sets[] = {FE_ALL_EXCEPT, FE_ALL_EXCEPT & ~raised, FE_INEXACT, raised & ~FE_INEXACT};
    for (int at = 0; at < (raised ? 4 : 1); at++) {
        /* A flag that is set already must neither prevent its trap nor be lost by it. */
        int before = at == 0 ? raised : 0, expected = code_of(raised & sets[at]);
        if (!before) feclearexcept(FE_ALL_EXCEPT);
        int after = attempt(row, i, j, sets[at]);
        counts[code]++;
        if (code == expected && after == (expected ? before : raised) &&
            memcmp(result, expected ? untouched : plain, sizeof result) == 0) continue;
        printf("%s of %d and %d raises %x; with traps %x it gave code %d and flags %x\n", row->name,
               i, j, raised, sets[at], code, after);
    }
}

int main(void) {
    struct sigaction action = {.sa_sigaction = handle, .sa_flags = SA_SIGINFO | SA_NODEFER};
    sigaction(SIGFPE, &action, NULL);
    for (const struct row *row = rows; row < rows + sizeof rows / sizeof *rows; row++) {
        for (int i = 0; i < COUNT; i++) {
            for (int j = 0; j < (row->arity == 2 ? COUNT : 1); j++) check(row, i, j);
        }
    }
    for (int trap = FPE_FLTDIV; trap <= FPE_FLTINV; trap++) printf("%d ", counts[trap]);
}
