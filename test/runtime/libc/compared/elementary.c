/* The functions of <math.h> that round. A line is a function's name, its arguments and its result.
 * With REFERENCE defined, every result comes from the long double form, as the true value. */

#include "samples.h"
#include <math.h>

struct function {
    const char *name;
    /* The range of the first argument's exponent, and of the second's. */
    int least, most, second_least, second_most;
    union {
        float (*unary)(float), (*binary)(float, float);
    } single;
    union {
        double (*unary)(double), (*binary)(double, double);
    } plain;
    union {
        long double (*unary)(long double), (*binary)(long double, long double);
    } extended;
};

#define UNARY(name, least, most) {#name, least, most, 0, 0, {name##f}, {name}, {name##l}}
#define BINARY(name, ...) \
    {#name, __VA_ARGS__, {.binary = name##f}, {.binary = name}, {.binary = name##l}}

static const struct function functions[] = {
    UNARY(exp, -8, 9),      UNARY(exp2, -8, 10),     UNARY(exp10, -8, 8),   UNARY(expm1, -30, 6),
    UNARY(log, -1, 0),      UNARY(log, -1023, 1023), UNARY(log2, -4, 4),    UNARY(log10, -4, 40),
    UNARY(log1p, -30, 4),   UNARY(cbrt, -99, 99),    UNARY(sin, -8, 21),    UNARY(sin, 20, 1023),
    UNARY(cos, -8, 21),     UNARY(tan, -8, 21),      UNARY(asin, -8, -1),   UNARY(acos, -8, -1),
    UNARY(atan, -10, 10),   UNARY(sinh, -10, 9),     UNARY(cosh, -10, 9),   UNARY(tanh, -10, 5),
    UNARY(asinh, -20, 20),  UNARY(acosh, 0, 20),     UNARY(atanh, -20, -1), UNARY(erf, -8, 2),
    UNARY(erfc, -4, 4),     UNARY(tgamma, -4, 7),    UNARY(lgamma, -4, 9),
    BINARY(pow, -2, 2, -4, 9), BINARY(pow, -60, 60, -4, 3), BINARY(atan2, -6, 6, -6, 6),
    BINARY(hypot, -6, 6, -6, 6),
};

static void report(const char *name, const char *suffix, long double x, long double y,
                   long double result) {
    printf("%s%s %La %La", name, suffix, x, y);
    show(&result, sizeof result);
    putchar('\n');
}

#ifdef REFERENCE
#define FORM(member) extended
#else
#define FORM(member) member
#endif

#define REPORT(type, suffix, member)                                               \
    report(function->name, suffix, (type)x, (type)y,                               \
           function->second_most ? function->FORM(member).binary((type)x, (type)y) \
                                 : function->FORM(member).unary((type)x))

static long double sample(int least, int most) {
    int exponent = between(least, most);
    uint64_t high = next_word();
    return long_double_with(exponent, high, next_word());
}

int main(void) {
    for (size_t index = 0; index < LENGTH(functions); index++) {
        const struct function *function = &functions[index];
        for (int round = 0; round < ROUNDS / 4; round++) {
            long double x = sample(function->least, function->most);
            long double y = sample(function->second_least, function->second_most);
            REPORT(double, "", plain);
            if (round % 4 != 0) continue;
            REPORT(float, "f", single);
            REPORT(long double, "l", extended);
        }
    }
    return 0;
}
