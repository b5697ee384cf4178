/* The rounding mode, errno, and the named encodings, in the decimal library. dfpcc only. */

#define _ISOC23_SOURCE
#include <assert.h>
#include <errno.h>
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static volatile _Decimal64 one = 1, result;

static void rounding_mode(void) {
    assert(fe_dec_getround() == FE_DEC_TONEAREST && fe_dec_setround(FE_DEC_UPWARD) == 0);
    assert(fe_dec_setround(7) != 0 && fe_dec_setround(-1) != 0);
    assert(fe_dec_getround() == FE_DEC_UPWARD && fegetround() == FE_TONEAREST);
    assert(one / 3 == 0.3333333333333334DD && one + 1e-30DD == 1.000000000000001DD);
    fe_dec_setround(FE_DEC_TONEAREST);
}

static void saved_modes(void) {
    femode_t upward;
    fe_dec_setround(FE_DEC_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    assert(fegetmode(&upward) == 0 && iseqsig(one, 1.0DL) && !iseqsig(one, DEC_NAN));
    assert(fesetmode(FE_DFL_MODE) == 0 && fe_dec_getround() == FE_DEC_TONEAREST);
    assert(fesetmode(&upward) == 0 && fe_dec_getround() == FE_DEC_UPWARD);
    assert(fetestexcept(FE_ALL_EXCEPT) == FE_INVALID);
    fe_dec_setround(FE_DEC_TONEAREST);
}

static void errors(void) {
    errno = 0;
    feclearexcept(FE_ALL_EXCEPT);
    assert(isnan(sqrtd64(-one)) && errno == EDOM);
    errno = 0;
    assert(logd64(one) == 0 && errno == 0 && fetestexcept(FE_ALL_EXCEPT) == FE_INVALID);
    assert(isinf(logd32(0)) && errno == ERANGE);
    errno = 0;
    assert(expd128(-1e9DL) == 0 && errno == ERANGE);
}

static void encodings(void) {
    static const unsigned char dpd[] = {0, 0x22, 0x34, 0, 0, 0, 0, 0x02, 0x85};
    static const unsigned char bid[] = {0, 0x31, 0xa0, 0, 0, 0, 0, 0x01, 0xf9};
    unsigned char bytes[9];
    _Decimal64 x = 50.5DD, y;
    encodedecd64(bytes + 1, &x);
    assert(memcmp(bytes + 1, dpd + 1, 8) == 0);
    encodebind64(bytes + 1, &x);
    assert(memcmp(bytes + 1, bid + 1, 8) == 0);
    decodedecd64(&y, dpd + 1);
    assert(memcmp(&x, &y, 8) == 0);
    decodebind64(&y, bid + 1);
    assert(memcmp(&x, &y, 8) == 0 && iscanonical(y) && iscanonical(1.5));

    /* A BID coefficient of 10^16 is zero. */
    static const unsigned char oversized[] = {0x6c, 0x73, 0x86, 0xf2, 0x6f, 0xc1, 0, 0};
    decodebind64(&y, oversized);
    assert(y == 0 && llquantexpd64(y) == 0);

    /* In both encodings, an infinity with trailing bits is not canonical. */
    memcpy(&y, (unsigned char[]){0x78, 0, 0, 0, 0, 0, 0, 1}, 8);
    assert(isinf(y) && !iscanonical(y) && canonicalized64(&x, &y) == 0 && iscanonical(x));
}

static void scanning_follows_strtod(void) {
    _Decimal64 x;
    assert(sscanf("0x1.8p1", "%Da", &x) == 1 && x == 3);
}

static void operators_by_address(void) {
    _Decimal64 (*volatile fused)(_Decimal64, _Decimal64, _Decimal64) = fmad64;
    _Decimal128 (*volatile quantize)(_Decimal128, _Decimal128) = quantized128;
    assert(fused(1.5DD, 2, 1) == 4 && quantize(1.255DL, 0.01DL) == 1.26DL);
}

int main(void) {
    rounding_mode();
    saved_modes();
    errors();
    encodings();
    scanning_follows_strtod();
    operators_by_address();
}
