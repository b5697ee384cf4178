/* Operations that round once, to a type narrower than their operands' (C23 7.12.14). */
#include "library.h"

enum operation { ADD, SUBTRACT, MULTIPLY, DIVIDE, FMA, SQUARE_ROOT };

static binary_operation *const binary_operations[] = {
    [ADD] = __dfp_add,
    [SUBTRACT] = __dfp_subtract,
    [MULTIPLY] = __dfp_multiply,
    [DIVIDE] = __dfp_divide,
};

/* `operands` is an array of as many as the operation takes. */
static void narrow(void *result, const struct format *to, enum operation operation,
                   const void *operands, const struct format *from) {
    begin_call();
    struct number x[3];
    int count = operation == FMA ? 3 : operation == SQUARE_ROOT ? 1 : 2;
    const char *bytes = operands;
    for (int i = 0; i < count; i++) __dfp_load(&x[i], bytes + i * from->size, from);
    if (operation == FMA) __dfp_fused(&x[0], &x[1], &x[2], FUSED_ADD, to);
    else if (operation == SQUARE_ROOT) __dfp_square_root(&x[0], to);
    else binary_operations[operation](&x[0], &x[1], to);
    __dfp_store_narrowed(result, &x[0], to);
    __dfp_end_call();
}

#define DEFINE(to, name, from, operation, parameters, ...)                                         \
    PUBLIC _Decimal##to d##to##name##d##from parameters {                                          \
        _Decimal##from operands[] = {__VA_ARGS__};                                                 \
        _Decimal##to result;                                                                       \
        narrow(&result, &__dfp_decimal##to, operation, operands, &__dfp_decimal##from);            \
        return result;                                                                             \
    }

#define DEFINE_ALL(to, from, T)                                                                    \
    DEFINE(to, add, from, ADD, (T x, T y), x, y)                                                   \
    DEFINE(to, sub, from, SUBTRACT, (T x, T y), x, y)                                              \
    DEFINE(to, mul, from, MULTIPLY, (T x, T y), x, y)                                              \
    DEFINE(to, div, from, DIVIDE, (T x, T y), x, y)                                                \
    DEFINE(to, fma, from, FMA, (T x, T y, T z), x, y, z)                                           \
    DEFINE(to, sqrt, from, SQUARE_ROOT, (T x), x)

DEFINE_ALL(32, 64, _Decimal64)
DEFINE_ALL(32, 128, _Decimal128)
DEFINE_ALL(64, 128, _Decimal128)
