/* Zeros, infinities, NaNs, poles and range errors: the result, errno and the flags but inexact. */

#include "samples.h"
#include <errno.h>
#include <math.h>

static const double values[] = {
    0, -0., 1, -1, 2, -2, 3, -3, .5, -.5, 1e300, -1e300, 1e-300, -1e-300, INFINITY, -INFINITY, NAN,
};

#define NAMED(name) {#name, name}

static const struct {
    const char *name;
    double (*function)(double);
} unary[] = {
    NAMED(exp),   NAMED(exp2),  NAMED(expm1), NAMED(log),   NAMED(log2),   NAMED(log10),
    NAMED(log1p), NAMED(sqrt),  NAMED(cbrt),  NAMED(sin),   NAMED(cos),    NAMED(tan),
    NAMED(asin),  NAMED(acos),  NAMED(atan),  NAMED(sinh),  NAMED(cosh),   NAMED(tanh),
    NAMED(asinh), NAMED(acosh), NAMED(atanh), NAMED(erf),   NAMED(erfc),   NAMED(tgamma),
    NAMED(lgamma),
};

static const struct {
    const char *name;
    double (*function)(double, double);
} binary[] = {NAMED(pow), NAMED(atan2), NAMED(hypot), NAMED(fmod), NAMED(remainder)};

static void report(const char *name, double x, double y, double result) {
    int error = errno, flags = fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT);
    printf("%s %g %g: %.12g %d %x\n", name, x, y, isnan(result) ? NAN : result, error, flags);
    errno = 0;
    feclearexcept(FE_ALL_EXCEPT);
}

int main(void) {
    for (size_t first = 0; first < LENGTH(values); first++) {
        double x = values[first];
        for (size_t index = 0; index < LENGTH(unary); index++) {
            report(unary[index].name, x, 0, unary[index].function(x));
        }
        for (size_t second = 0; second < LENGTH(values); second++) {
            double y = values[second];
            for (size_t index = 0; index < LENGTH(binary); index++) {
                report(binary[index].name, x, y, binary[index].function(x, y));
            }
        }
    }
    return 0;
}
