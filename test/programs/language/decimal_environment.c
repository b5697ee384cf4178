/* Flags are neither lost nor invented, and the rounding mode in force is obeyed. */
#include <stdlib.h>

#include "decimal_expect.h"

static void flags(void) {
  ANY_OPERATION(1.DD, /, 3, 0.3333333333333333DD, FE_INEXACT);
  ANY_OPERATION(1.DF, /, 0, DEC_INFINITY, FE_DIVBYZERO);
  ANY_OPERATION(DEC_INFINITY, *, 0, DEC_NAN, FE_INVALID);
  ANY_OPERATION(DEC64_MAX, *, 10, HUGE_VAL_D64, FE_OVERFLOW | FE_INEXACT);
  ANY_OPERATION(15E-6176DL, /, 10, 2E-6176DL, FE_UNDERFLOW | FE_INEXACT);
  ANY_OPERATION(DEC_NAN, <, 1.DD, 0, FE_INVALID);
  ANY_OPERATION(DEC_NAN, !=, 1.DD, 1, 0);
  EXPECT((1.DD / 3, (_Decimal128)HIDE(2.DD)), 2.DL, FE_INEXACT);
  EXPECT((HIDE(1.DD) / 3, (int)HIDE(2.DD) + (int)HIDE(2.0)), 4, FE_INEXACT);
  EXPECT(HIDE(0) ? 1.DD / 3 : 1.DD, 1.DD, 0);
  EXPECT(-HIDE(DEC64_SNAN), -DEC64_SNAN, 0);
}

static void classification(void) {
  EXPECT(__builtin_isnan(HIDE(DEC128_SNAN)) && __builtin_isnand32(DEC32_SNAN), 1, 0);
  EXPECT(__builtin_isinf_sign(-HIDE(HUGE_VAL_D64)), -1, 0);
  EXPECT(__builtin_finited128(HIDE(DEC128_MAX)) + __builtin_signbitd32(HIDE(-0.DF)), 2, 0);
  EXPECT(__builtin_isnormal(HIDE(DEC64_MIN)) + __builtin_isnormal(HIDE(9E-384DD)), 1, 0);
  EXPECT(__builtin_fpclassify(0, 1, 2, 3, 4, HIDE(DEC32_TRUE_MIN)), 3, 0);
  EXPECT(__builtin_isless(HIDE(DEC_NAN), 1) + __builtin_isunordered(1, HIDE(DEC_NAN)), 1, 0);
}

static void dynamic_mode(void) {
  fe_dec_setround(FE_DEC_UPWARD);
  OPERATION(1.DD, /, 3, 0.3333333333333334DD, FE_INEXACT);
  OPERATION(1.DF, +, 1E-20DF, 1.000001DF, FE_INEXACT);
  CONVERSION(10000001, 1000001E1DF, FE_INEXACT);
  CONVERSION(0.1, 0.1000000000000001DD, FE_INEXACT);
  EXPECT_STATIC(1.DD / 3, 0.3333333333333333DD);
  fe_dec_setround(FE_DEC_DOWNWARD);
  OPERATION(1.DD, -, 1.DD, -0.DD, 0);
  OPERATION(0.DL, +, -0.DL, -0.DL, 0);
  OPERATION(DEC64_MAX, *, 10, DEC64_MAX, FE_OVERFLOW | FE_INEXACT);
  fe_dec_setround(FE_DEC_TONEAREST);
}

static void constant_mode(void) {
#pragma STDC FENV_DEC_ROUND FE_DEC_TOWARDZERO
  ANY_OPERATION(2.DD, /, 3, 0.6666666666666666DD, FE_INEXACT);
  ANY_CONVERSION(1.9999999DD, 1.999999DF, FE_INEXACT);
  EXPECT(1.9999999DF, 1.999999DF, 0);
  EXPECT(quantized64(HIDE(1.29DD), 0.1DD), 1.2DD, FE_INEXACT);
  EXPECT(strtod32("1.9999999", 0), 1.999999DF, FE_INEXACT);
  EXPECT(sqrtd32(HIDE(2.DF)), 1.414213DF, FE_INEXACT);
  {
#pragma STDC FENV_DEC_ROUND FE_DEC_DYNAMIC
    EXPECT(HIDE(2.DD) / 3, 0.6666666666666667DD, FE_INEXACT);
  }
  EXPECT(HIDE(2.DF) / 3, 0.6666666DF, FE_INEXACT);
  EXPECT(fe_dec_getround(), FE_DEC_TONEAREST, 0);
}

int main(void) {
  flags();
  classification();
  dynamic_mode();
  constant_mode();
  return failures;
}
