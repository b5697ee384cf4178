/* `#pragma STDC FENV_ROUND` (C23 7.6.2), which GCC lacks, so dfpcc only. */
#include <assert.h>
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A third is 0x1.555...p-2, and the square root of two 0x1.6a09e667f3bcc9...p0. */
static volatile double one = 1, two = 2;
static volatile long odd = (1L << 53) + 1;

static double third(void) { return one / 3; }

static void upward(void) {
#pragma STDC FENV_ROUND FE_UPWARD
  static const double folded = 1.0 / 3;
  assert(folded == 0x1.5555555555556p-2 && one / 3 == folded && 0.3 == 0x1.3333333333334p-2);
  assert((double)odd == 0x1.0000000000001p53 && (float)(one + 0x1p-40) == 0x1.000002p0f);
  assert(one / 3.0L == 0x1.5555555555555555555555555556p-2L);
  assert(third() == 0x1.5555555555555p-2 && fegetround() == FE_TONEAREST);
  char text[8];
  snprintf(text, sizeof text, "%.1f", 0.125);
  assert(strcmp(text, "0.2") == 0 && strtod("0.3", 0) == 0.3 && rint(one / 4) == 1);
}

static void downward(void) {
#pragma STDC FENV_ROUND FE_DOWNWARD
  assert(sqrt(two) == 0x1.6a09e667f3bccp0 && (sqrt)(two) == 0x1.6a09e667f3bcdp0);
  assert(signbit(one - one) && signbit(1.0 - 1.0));
  {
#pragma STDC FENV_ROUND FE_DYNAMIC
    assert(!signbit(one - one));
  }
}

int main(void) {
  upward();
  downward();
  fesetround(FE_UPWARD);
  {
#pragma STDC FENV_ROUND FE_TONEAREST
    assert(one / 3 == 0x1.5555555555555p-2);
  }
  assert(one / 3 == 0x1.5555555555556p-2);
}
