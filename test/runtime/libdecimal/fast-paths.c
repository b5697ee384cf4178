/* fast-paths SEED COUNT: holds every fast path, in the library and in line, against the general
 * algorithm, on hard operands in all seven modes. It prints each difference in bits or flags. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "number.h"

static uint64_t state;
static int failures;

static long below(long bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (state >> 33) % bound;
}

/* Digits that favour carries, borrows, ties and the edges of the fast paths' words. */
static void make_digits(struct natural *n, long precision) {
    static const char *const alphabets[] = {"0123456789", "0123456789", "09", "05", "9", "0", "49"};
    const char *alphabet = alphabets[below(7)];
    long length = below(3) == 0 ? precision : 1 + below(below(2) ? precision : min(precision, 10));
    __nat_set(n, below(10));
    for (long letters = strlen(alphabet); --length > 0;) {
        __nat_scale(n, 10, below(16) == 0 ? below(10) : alphabet[below(letters)] - '0');
    }
}

/* Mostly a number near the exponent, but sometimes any bits at all. */
static void make(void *bits, long near, const struct format *format) {
    if (below(16) == 0) {
        unsigned char *bytes = bits;
        for (int i = 0; i < format->size; i++) bytes[i] = below(3) ? below(256) : 0xff;
        return;
    }
    struct number x;
    long spread = (long[]){0, 2, 8, format->precision + 4, 2 * format->precision + 4}[below(5)];
    long exponent = near - spread + below(2 * spread + 1);
    __dfp_set(&x, below(3) == 0, 0, max(min(exponent, format->max_exponent), format->min_exponent));
    if (below(24) != 0) make_digits(&x.coefficient, format->precision);
    __dfp_encode(bits, &x, format);
}

static long any_exponent(const struct format *format) {
    long least = format->min_exponent, greatest = format->max_exponent;
    if (below(4) != 0) return below(2) ? -2 : -below(format->precision + 4);
    return (long[]){least, greatest, least / 2, greatest / 2, least + below(greatest - least),
                    least + 72, greatest - 72, -142}[below(8)];
}

static void print_bytes(const void *bytes, int size) {
    putchar(' ');
    for (int i = 0; i < size; i++) printf("%02x", ((const unsigned char *)bytes)[i]);
}

static int take_flags(void) {
    int flags = fetestexcept(FE_ALL_EXCEPT);
    if (flags != 0) feclearexcept(FE_ALL_EXCEPT);
    return flags;
}

static struct {
    _Alignas(16) unsigned char bytes[48];
} operands, fast, general;

static void judge(const char *what, int fast_flags, int size) {
    int general_flags = take_flags();
    if (fast_flags == general_flags && memcmp(&fast, &general, size) == 0) return;
    if (++failures > 20) exit(1);
    printf("%s in mode %d, flags %x and %x:", what, fe_dec_getround(), fast_flags, general_flags);
    print_bytes(&operands, sizeof operands);
    print_bytes(&fast, size);
    print_bytes(&general, size);
    putchar('\n');
}

/* `statement` leaves in `r` what `expression` must give. */
#define CHECK(T, expression, statement)                                                            \
    do {                                                                                           \
        *(T *)&fast = expression;                                                                  \
        int fast_flags = take_flags();                                                             \
        T r;                                                                                       \
        statement;                                                                                 \
        *(T *)&general = r;                                                                        \
        judge(#T " " #expression, fast_flags, sizeof r);                                           \
    } while (0)

#define BINARY(T, expression, a, b, operation)                                                     \
    CHECK(T, expression, (r = a, __dfp_apply(&r, &(T){b}, operation, format)))

#define ORDER(T, a, relation, b, unordered)                                                        \
    CHECK(int, a relation b, r = __dfp_compare(&(T){a}, &(T){b}, unordered, format) relation 0)

#define ORDERS(T, a, b)                                                                            \
    ORDER(T, a, ==, b, UNORDERED);                                                                 \
    ORDER(T, a, !=, b, UNORDERED);                                                                 \
    ORDER(T, a, <, b, UNORDERED_AS_GREATER);                                                       \
    ORDER(T, a, <=, b, UNORDERED_AS_GREATER);                                                      \
    ORDER(T, a, >, b, UNORDERED_AS_LESS);                                                          \
    ORDER(T, a, >=, b, UNORDERED_AS_LESS)

#define WIDTH(width) CHECK(_Decimal##width, x, convert(&r, &__dfp_decimal##width, &x, format))

static void convert(void *result, const struct format *to, void *x, const struct format *from) {
    if (to == from) memcpy(result, x, to->size);
    else __dfp_convert(result, to, x, from);
}

#define INTEGER(T, Integer, least, greatest)                                                       \
    CHECK(Integer, x, r = __dfp_to_integer(&x, FE_DEC_TOWARDZERO, least, greatest, format));       \
    CHECK(T, (Integer)word, from_integer(&r, (Integer)word, least < 0, format))

static void from_integer(void *bits, uint64_t value, bool is_signed, const struct format *format) {
    struct number x;
    if (is_signed) __dfp_set_integer(&x, value);
    else __dfp_set(&x, false, value, 0);
    __dfp_store(bits, &x, format);
}

#define READ(T, N) CHECK(T, strto##N(numeral, NULL), r = strto##N(padded, NULL))

#define DEFINE_CHECKS(T, width)                                                                    \
    static void check##width(void) {                                                               \
        const struct format *format = &__dfp_decimal##width;                                       \
        T *made = (T *)&operands;                                                                  \
        long near = any_exponent(format);                                                          \
        make(made, near, format);                                                                  \
        make(made + 1, below(4) ? near : any_exponent(format), format);                            \
        make(made + 2, 2 * near, format);                                                          \
        /* A product divides exactly, and a sum with zero is equal at another quantum. */          \
        if (below(8) == 0) made[0] *= made[1];                                                     \
        if (below(8) == 0) made[0] = made[1] + made[0] * 0;                                        \
        take_flags();                                                                              \
        T x = made[0], y = made[1], z = made[2];                                                   \
        uint64_t word = (int64_t)state >> below(64);                                               \
        BINARY(T, x + y, x, y, __dfp_add);                                                         \
        BINARY(T, x - y, x, y, __dfp_subtract);                                                    \
        BINARY(T, x * y, x, y, __dfp_multiply);                                                    \
        BINARY(T, x / y, x, y, __dfp_divide);                                                      \
        BINARY(T, quantized##width(x, y), x, y, __dfp_quantize);                                   \
        BINARY(T, (&quantized##width)(y, x), y, x, __dfp_quantize);                                \
        CHECK(T, fmad##width(x, y, z), (r = x, __dfp_apply_fused(&r, &y, &z, 0, format)));         \
        ORDERS(T, x, y);                                                                           \
        WIDTH(32);                                                                                 \
        WIDTH(64);                                                                                 \
        WIDTH(128);                                                                                \
        INTEGER(T, int32_t, INT32_MIN, INT32_MAX);                                                 \
        INTEGER(T, uint32_t, 0, UINT32_MAX);                                                       \
        INTEGER(T, int64_t, INT64_MIN, INT64_MAX);                                                 \
        INTEGER(T, uint64_t, 0, UINT64_MAX);                                                       \
    }

DEFINE_CHECKS(_Decimal32, 32)
DEFINE_CHECKS(_Decimal64, 64)
DEFINE_CHECKS(_Decimal128, 128)

/* The compiler treats these constants specially. */
static void check_constants(_Decimal64 x) {
    const struct format *format = &__dfp_decimal64;
    BINARY(_Decimal64, quantized64(x, 0.01DD), x, 0.01DD, __dfp_quantize);
    BINARY(_Decimal64, quantized64(x, -1E-398DD), x, -1E-398DD, __dfp_quantize);
    BINARY(_Decimal64, quantized64(x, 9000000000000000.DD), x, 1, __dfp_quantize);
    ORDERS(_Decimal64, x, 0.DD);
    ORDERS(_Decimal64, -0E-9DD, x);
    ORDERS(_Decimal64, x, 5.00DD);
    ORDERS(_Decimal64, -9.DD, x);
}

/* Either side of each limit that the guards of the unit's shortcuts test. */
static _Decimal64 edge(long index) {
    static const uint64_t coefficients[] = {0, 5, 99999999, 899999999, 999999999, 3999999999999999,
                                            7999999999999999, 9999999999999999};
    static const int exponents[] = {-7, -6, -5, 0, 1, 2};
    struct number x;
    __dfp_set(&x, index % 2, coefficients[index / 2 % 8], exponents[index / 16]);
    _Decimal64 result;
    __dfp_encode(&result, &x, &__dfp_decimal64);
    return result;
}

static void check_edges(void) {
    enum { EDGES = 2 * 8 * 6 };
    const struct format *format = &__dfp_decimal64;
    _Decimal64 *made = (_Decimal64 *)&operands;
    for (long pair = 0; pair < EDGES * EDGES; pair++) {
        _Decimal64 x = made[0] = edge(pair / EDGES), y = made[1] = edge(pair % EDGES);
        fe_dec_setround(pair % 7);
        BINARY(_Decimal64, quantized64(x, y), x, y, __dfp_quantize);
        ORDER(_Decimal64, x, <, y, UNORDERED_AS_GREATER);
        ORDER(_Decimal64, x, ==, y, UNORDERED);
    }
}

/* The same function of the same values in decimal128 takes the general way. */
#define WIDER(T, name, ...) CHECK(T, name##d64(x, ##__VA_ARGS__), r = name##d128(x, ##__VA_ARGS__))

static void check_functions(_Decimal64 x, _Decimal64 y) {
    _Decimal32 narrow = x;
    take_flags();
    CHECK(_Decimal64, sqrtd64(x), r = d64sqrtd128(x));
    CHECK(_Decimal32, sqrtd32(narrow), r = d32sqrtd128(narrow));
    WIDER(_Decimal64, rint);
    WIDER(_Decimal64, floor);
    WIDER(_Decimal64, round);
    WIDER(long, lrint);
    WIDER(long, lround);
    WIDER(_Decimal64, fmax, y);
    WIDER(_Decimal64, fmin, y);
    CHECK(double, x, __dfp_to_binary(&r, sizeof r, &x, &__dfp_decimal64));
}

typedef struct {
    char letters[40];
    int length;
} text;

static text written(const char *format, _Decimal64 x, bool is_wide) {
    text result = {0};
    size_t size = state >> 40 & 7 ? sizeof result.letters : state >> 50 & 15;
    result.length = is_wide ? strfromd128(result.letters, size, format, x)
                            : strfromd64(result.letters, size, format, x);
    return result;
}

static text printed(_Decimal64 x, bool is_wide) {
    text result = {0};
    size_t size = state >> 40 & 7 ? sizeof result.letters : state >> 50 & 15;
    int width = (state >> 30 & 31) - 4, precision = (state >> 35 & 31) % 22 - 1;
    char format[16];
    sprintf(format, "<%%*.*%s%c>", is_wide ? "DD" : "D", "ffae"[state >> 60 & 3]);
    result.length = is_wide
                        ? snprintf(result.letters, size, format, width, precision, (_Decimal128)x)
                        : snprintf(result.letters, size, format, width, precision, x);
    return result;
}

static void check_text(_Decimal64 x) {
    static const char *const formats[] = {"%a", "%f", "%.2f", "%.0f", "%.9f", "%.3e", "%g", "%.4a"};
    const char *format = formats[below(8)];
    CHECK(text, written(format, x, false), r = written(format, x, true));

    CHECK(text, printed(x, false), r = printed(x, true));

    /* Twenty zeros in front send the same number the general way. */
    char magnitude[40], numeral[64], padded[80];
    strfromd64(magnitude, sizeof magnitude, format, fabsd64(x));
    const char *start = (const char *[]){"", "", "-", "+", " ", "\t -"}[below(6)];
    const char *end = (const char *[]){"", "", ",5", "e", "x", "."}[below(6)];
    sprintf(numeral, "%s%s%s", start, magnitude, end);
    sprintf(padded, "%s%0*d%s%s", start, 20, 0, magnitude, end);
    if (!isfinite(x)) return;
    READ(_Decimal32, d32);
    READ(_Decimal64, d64);
    READ(_Decimal128, d128);
}

/* Amounts, either side of their limits, and in DPD with declets that are not canonical. */
static _Decimal64 near_amount(void) {
    static const uint64_t coefficients[] = {0, 1, 888, 999999, 999999999, 1000000000, UINT32_MAX,
                                            UINT32_MAX + 1ul};
    static const int exponents[] = {-143, -142, -136, -71, -7, -6, -2, -2, 0, 57, 107, 113, 114};
    struct number x;
    __dfp_set(&x, below(2), coefficients[below(8)], exponents[below(13)]);
    union {
        _Decimal64 value;
        uint64_t bits;
    } result;
    __dfp_encode(&result, &x, &__dfp_decimal64);
    if (below(4) == 0) result.bits |= 0x300ul << 10 * below(3);
    return result.value;
}

static void check_amounts(void) {
    const struct format *format = &__dfp_decimal64;
    _Decimal64 *made = (_Decimal64 *)&operands;
    _Decimal64 x = made[0] = near_amount(), y = made[1] = near_amount();
    BINARY(_Decimal64, x + y, x, y, __dfp_add);
    BINARY(_Decimal64, x - y, x, y, __dfp_subtract);
    BINARY(_Decimal64, x * y, x, y, __dfp_multiply);
    BINARY(_Decimal64, quantized64(x, y), x, y, __dfp_quantize);
    BINARY(_Decimal64, quantized64(x, 0.01DD), x, 0.01DD, __dfp_quantize);
    ORDER(_Decimal64, x, <, y, UNORDERED_AS_GREATER);
    CHECK(int32_t, x, r = __dfp_to_integer(&x, FE_DEC_TOWARDZERO, INT32_MIN, INT32_MAX, format));
    check_text(x);
}

int main(int argc, char **argv) {
    state = atol(argv[1]);
    check_edges();
    for (long round = atol(argv[argc - 1]); round > 0; round--) {
        fe_dec_setround(round % 7);
        fesetround((int[]){FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}[round % 4]);
        check_amounts();
        check32();
        check128();
        check64();
        _Decimal64 *made = (_Decimal64 *)&operands;
        check_constants(made[0]);
        if (issignaling(made[0]) || issignaling(made[1])) continue;
        check_functions(made[0], made[1]);
        check_text(made[0]);
    }
    return failures != 0;
}
