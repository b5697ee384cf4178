/* Complex types as the language has them. test/runtime/libc/complex.test.ts has the numerics. */
#include <assert.h>
#include <complex.h>
#include <fenv.h>
#include <math.h>
#include <stdarg.h>
#include <stddef.h>

#define HAS_TYPE(value, type) _Static_assert(_Generic(value, type: 1, default: 0), #value)

typedef _Complex float pair __attribute__((mode(DC)));
struct holder { char first; long double complex value; float complex small; };

HAS_TYPE(I, float complex);
HAS_TYPE(I * 2.0, double complex);
HAS_TYPE(1 + 2.0Li, long double complex);
HAS_TYPE(1 ? 1.0 : I, double _Complex);
HAS_TYPE(__imag__ (pair)0, double);
HAS_TYPE(__imag 1, int);
HAS_TYPE((__complex__)0, double complex);
_Static_assert(sizeof(pair) == 16 && _Alignof(pair) == 8, "size");
_Static_assert(offsetof(struct holder, value) == 16 && sizeof(struct holder) == 64, "layout");

static const double complex table[] = {1 + 2 * I, (1 + 2 * I) * (3 + 4 * I), 5. / (3 + 4 * I), 7,
                                       ~I, CMPLX(-0.0, INFINITY), 1 ? -I : 0};
static float real = 3 + 4 * I, imaginary = __imag__(3 + 4 * I);

static long double complex sum(int count, ...) {
  va_list list;
  va_start(list, count);
  long double complex total = va_arg(list, float complex);
  total += va_arg(list, double complex);
  total += va_arg(list, long double complex);
  va_end(list);
  return total;
}

static int calls;
static double complex next(void) { return ++calls * I; }

int main(void) {
  assert(table[1] == -5 + 10 * I && table[2] == CMPLX(0.6, -0.8) && table[3] == 7);
  assert(table[4] == table[6] && signbit(creal(table[5])) && isinf(cimag(table[5])));
  assert(real == 3 && imaginary == 4 && (_Bool)table[4]);
  assert(sum(3, I, 1 + 2.0 * I, 0.5L * I) == 1 + 3.5 * I);

  volatile double complex z;
  __real__ z = 3;
  __imag__ z = 4;
  assert(cabs(z) == 5 && conj(z) == 3 - 4 * I && z != 3 && (int)z == 3 && !!z && (z - 3 ? 1 : 0));
  assert(z++ == 3 + 4 * I && (z *= I) == -4 + 4 * I);
  assert((z /= 2) == -2 + 2 * I && --z == -3 + 2 * I);
  double complex w = {0};
  *&__imag__ w += 2;
  assert(((double *)&w)[1] == 2 && (w ?: 1) == 2 * I && -w == ~w && +w == w);
  int whole = 2;
  whole *= z;
  assert(whole == -6);

  assert(next() * (next() - 1) != 0 && calls == 2 && __imag__ next() == 3 && creal(next()) == 0);
  assert((calls > 9 ? next() : 1) == 1 && (0 && next()) == 0 && calls == 4);

  struct __attribute__((packed)) { char first; double complex value; } packed = {1, z};
  __real__ packed.value += 1;
  assert(packed.value * 2 == -4 + 4 * I);

  /* G.5.1: a real operand has no imaginary part, and an infinity survives a NaN beside it. */
  volatile double infinity = INFINITY, zero = 0;
  feclearexcept(FE_ALL_EXCEPT);
  assert(cimag(2 * CMPLX(infinity, 1)) == 2 && signbit(cimag(1 + CMPLX(1, -zero))));
  assert(signbit(cimag(1 - CMPLX(1, zero))) && !fetestexcept(FE_INVALID));
  assert(isinf(creal(CMPLX(infinity, NAN) * z)) && z / CMPLX(infinity, NAN) == 0);
  assert(isinf(creal(z / CMPLX(zero, zero))));
  assert(isinf(cimag(CMPLX(0x1p1000, 0x1p1000) / CMPLX(zero, 0x1p-500))));
  assert(creal(CMPLX(0x1p1023, 1) / CMPLX(0x1p1023, zero)) == 1);

  assert(csqrt(CMPLX(-4, -zero)) == -2 * I && csqrtf(z + 6 + 2 * I) == 2 + I && cexp(zero) == 1);
  assert(cproj(CMPLX(NAN, -infinity)) == INFINITY && carg(-1 - zero) == 0x1.921fb54442d18p1);
  return 0;
}
