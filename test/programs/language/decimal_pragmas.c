/* Contraction and constant rounding modes. */
#include <assert.h>
#include <fenv.h>
#include <math.h>

/* The square is 1.000000020000000|1, which rounding to 16 digits cuts at the bar. */
static volatile _Decimal64 x = 1.00000001DD, rounded = 1.00000002DD, one = 1.DD;

static void separate(void) {
#pragma STDC FP_CONTRACT OFF
  assert(x * x - rounded == 0);
}

static void fused(void) {
#pragma STDC FP_CONTRACT ON
  _Decimal64 balance = rounded;
  assert(x * x - rounded == 1E-16DD && x * x + -rounded == 1E-16DD);
  assert(rounded - x * x == -1E-16DD && -rounded + x * x == 1E-16DD);
  assert(-(x * x - rounded) == -1E-16DD && -(rounded - x * x) == 1E-16DD);
  assert((balance -= x * x) == -1E-16DD);
  assert((_Decimal64)(x * x) - rounded == 0);
}

/* The same expressions are fused whether or not their operands are constants. */
static void fused_constants(void) {
#pragma STDC FP_CONTRACT ON
  static const _Decimal64 six = 2.DD * 3;
  assert((1 ? x * x : one) - rounded == 0 && six == 6);
  fe_dec_setround(FE_DEC_UPWARD);
  assert(-(2.DD * 3 + 1E-20DD) == -6 && -(2.DD * (3 * one) + 1E-20DD) == -6);
  fe_dec_setround(FE_DEC_TONEAREST);
}

static _Decimal64 third(void) { return one / 3; }

static void upward(void) {
#pragma STDC FENV_DEC_ROUND FE_DEC_UPWARD
  assert(one / 3 == 0.3333333333333334DD && (_Decimal32)x == 1.000001DF);
  assert(third() == 0.3333333333333333DD && fe_dec_getround() == FE_DEC_TONEAREST);
  assert(sqrtd32(7) == 2.645752DF && (sqrtd32)(7) == 2.645751DF);
  assert(quantized64(x, one) == 2 && (quantized64)(x, one) == 1);
}

int main(void) {
  separate();
  fused();
  fused_constants();
  upward();
  return 0;
}
