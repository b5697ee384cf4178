/* Prints complex results for special and seeded operands, for comparison between two libraries.
 * A line has a name, the operands, and the result. */
#include <complex.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdio.h>

static unsigned long state = SEED;

static unsigned long next(void) {
  state = state * 6364136223846793005 + 1442695040888963407;
  return state >> 11;
}

/* Its exponent is within `span` of zero. */
static long double any(int span) {
  long double significand = 1 + (next() + next() * 0x1p-53L) * 0x1p-53L;
  int exponent = (int)(next() % (2 * span + 1)) - span;
  return ldexpl(next() % 2 ? significand : -significand, exponent);
}

static const double specials[] = {0, -0., 1, -2, INFINITY, -INFINITY, NAN};
enum { SPECIALS = sizeof specials / sizeof *specials };

static void show(long double complex z) {
  union { long double complex value; unsigned long words[4]; } bits = {z};
  for (int at = 0; at < 4; at += 2) {
    if (isnan(at ? cimagl(z) : creall(z))) printf(" nan");
    else printf(" %016lx%016lx", bits.words[at], bits.words[at + 1]);
  }
}

#define OPERATORS(T, most)                                                                     \
  for (int trial = 0; trial < TRIALS * 10; trial++) {                                          \
    T parts[4];                                                                                \
    for (int at = 0; at < 4; at++) {                                                           \
      if (trial % 3 == 0) parts[at] = next() % 5 ? specials[next() % SPECIALS] : any(most);    \
      else parts[at] = any(trial % 3 == 1 ? 4 : most + 30);                                    \
    }                                                                                          \
    volatile T complex z = __builtin_complex(parts[0], parts[1]);                              \
    volatile T complex w = __builtin_complex(parts[2], parts[3]);                              \
    volatile T x = parts[2];                                                                   \
    T complex results[] = {z, w, z * w, z / w, z + w, z * x, x / z, z / x, x - z};             \
    printf("operators");                                                                       \
    for (int at = 0; at < 9; at++) show(results[at]);                                          \
    printf(" %d\n", z == w);                                                                   \
  }

#define ROW(name) {#name, name##f, name, name##l}
static const struct {
  const char *name;
  float complex (*of_float)(float complex);
  double complex (*of_double)(double complex);
  long double complex (*of_long_double)(long double complex);
} functions[] = {ROW(cexp),  ROW(clog),   ROW(csqrt),  ROW(csin),   ROW(ccos), ROW(ctan),
                 ROW(csinh), ROW(ccosh),  ROW(ctanh),  ROW(casin),  ROW(cacos), ROW(catan),
                 ROW(cproj), ROW(casinh), ROW(cacosh), ROW(catanh), ROW(conj)};

/* The reference rounds its long double result, which is then all but certainly correct. */
#ifdef __dfpcc__
#define NARROW(row, form, z) row.form(z)
#define POWER(z, w) cpow(z, w)
#else
#define NARROW(row, form, z) (__typeof__(z))row.of_long_double(z)
#define POWER(z, w) (double complex)cpowl(z, w)
#endif

int main(void) {
  OPERATORS(float, FLT_MAX_EXP)
  OPERATORS(double, DBL_MAX_EXP)
  OPERATORS(long double, LDBL_MAX_EXP)
  for (int at = 0; at < sizeof functions / sizeof *functions; at++) {
    const char *name = functions[at].name;
    for (int pair = 0; pair < SPECIALS * SPECIALS; pair++) {
      double complex z = CMPLX(specials[pair / SPECIALS], specials[pair % SPECIALS]);
      feclearexcept(FE_ALL_EXCEPT);
      double complex result = NARROW(functions[at], of_double, z);
      int flags = fetestexcept(FE_INVALID | FE_DIVBYZERO);
      printf("special-%s", name), show(z), show(result), printf(" %d\n", flags);
    }
    for (int trial = 0; trial < TRIALS; trial++) {
      int span = (int[]){2, 2, 9, 100, 1000}[trial % 5];
      long double x = any(span), y = any(span);
      /* Near the unit circle, the logarithm and the inverse tangents cancel. */
      if (trial % 5 == 0) y = sqrtl(fabsl(1 - x * x));
      long double complex z = CMPLXL(x, y);
      printf("long-%s", name), show(z), show(functions[at].of_long_double(z));
      printf("\n%s", name), show(NARROW(functions[at], of_double, (double complex)z));
      if (span < 1000) show(NARROW(functions[at], of_float, (float complex)z));
      printf("\n");
    }
  }
  for (int trial = 0; trial < TRIALS * 4; trial++) {
    double parts[4];
    for (int at = 0; at < 4; at++) parts[at] = any(3);
    double complex z = CMPLX(parts[0], parts[1]), w = CMPLX(parts[2], parts[3]);
    if (trial % 2) w = (trial % 23 - 11) * 0.5 ?: 7;
    printf("cpow"), show(POWER(z, w));
    printf("\n");
  }
}
