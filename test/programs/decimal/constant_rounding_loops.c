/* A constant rounding mode governs each operation, and is gone on every way out of a loop. */
#include <assert.h>
#include <fenv.h>

static volatile _Decimal64 one = 1, three = 3;
static const _Decimal64 above = 0.3333333333333334DD, below = 0.3333333333333333DD;

static _Decimal64 upward(int trips, int leave_at) {
#pragma STDC FENV_DEC_ROUND FE_DEC_UPWARD
    _Decimal64 third = 0;
    for (int i = 0; i < trips; i++) {
        for (int j = 0; j < 2; j++) third = one / three;
        if (i == leave_at) return -third;
    }
    return third;
}

static void mixed(_Decimal64 *results, int trips) {
    for (int i = 0; i < trips; i++) {
        {
#pragma STDC FENV_DEC_ROUND FE_DEC_UPWARD
            results[0] = one / three;
        }
        results[1] = one / three;
    }
}

int main(void) {
    _Decimal64 results[2];
    fe_dec_setround(FE_DEC_UPWARD);
    fe_dec_setround(FE_DEC_DOWNWARD);
    assert(fe_dec_setround(FE_DEC_DOWNWARD) == 0 && fe_dec_setround(99) != 0);
    assert(upward(3, -1) == above && one / three == below);
    assert(upward(3, 1) == -above && one / three == below);
    assert(upward(0, 0) == 0 && fe_dec_getround() == FE_DEC_DOWNWARD);
    mixed(results, 2);
    assert(results[0] == above && results[1] == below);
    return 0;
}
