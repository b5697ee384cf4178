/* No operation is merged, moved or dropped across a change of mode or a test of the flags. */
#include <assert.h>
#include <fenv.h>

#define OPAQUE __attribute__((noinline))

static volatile _Decimal64 one = 1.DD, three = 3.DD, tiny = 1E-20DD;

OPAQUE void same_sum_in_two_modes(_Decimal64 x, _Decimal64 y) {
  _Decimal64 nearest = x + y;
  fe_dec_setround(FE_DEC_UPWARD);
  _Decimal64 upward = x + y;
  fe_dec_setround(FE_DEC_TONEAREST);
  assert(nearest == 1 && upward == 1.000000000000001DD);
}

OPAQUE void invariant_in_changing_mode(_Decimal64 x, _Decimal64 y, int count) {
  _Decimal64 sums[8];
  for (int i = 0; i < count; i++) {
    fe_dec_setround(i & 1 ? FE_DEC_UPWARD : FE_DEC_TONEAREST);
    sums[i] = x + y;
  }
  fe_dec_setround(FE_DEC_TONEAREST);
  assert(sums[0] == 1 && sums[1] > 1 && sums[2] == 1);
}

OPAQUE void flags_of_unused_results(_Decimal64 x, _Decimal64 y) {
  for (int round = 0; round < 2; round++) {
    feclearexcept(FE_ALL_EXCEPT);
    assert(!fetestexcept(FE_INEXACT));
    (void)(x + y);
    assert(fetestexcept(FE_INEXACT));
  }
}

OPAQUE _Decimal64 paths_not_taken(_Decimal64 x, _Decimal64 y, int count) {
  _Decimal64 result = count > 0 ? x + y : x;
  for (int i = 0; i < count; i++) result = x / y;
  return result;
}

/* It looks as if it only computes, but it reads the mode and raises a flag. */
OPAQUE static _Decimal64 quotient(_Decimal64 x, _Decimal64 y) { return x / y; }

static void repeated_call(_Decimal64 x, _Decimal64 y) {
  _Decimal64 first = quotient(x, y);
  feclearexcept(FE_ALL_EXCEPT);
  fe_dec_setround(FE_DEC_UPWARD);
  assert(quotient(x, y) > first && fetestexcept(FE_INEXACT));
  fe_dec_setround(FE_DEC_TONEAREST);
}

int main(void) {
  same_sum_in_two_modes(one, tiny);
  invariant_in_changing_mode(one, tiny, (int)three);
  flags_of_unused_results(one, tiny);
  repeated_call(one, three);
  int none = (int)one - 1;
  feclearexcept(FE_ALL_EXCEPT);
  paths_not_taken(tiny, three, none);
  assert(!fetestexcept(FE_ALL_EXCEPT));
  return 0;
}
