#include "../fast/amount.h"
#include "bits.h"

/* Under `ext`, the unit converts to and from int64_t, which serves the other types where it can. */
#ifdef __DFP_ISA_EXT__
#define TRY_UNIT(Integer, x)                                                                       \
    int64_t wide = x;                                                                              \
    if (USUALLY(wide == (Integer)wide)) return wide
#else
#define TRY_UNIT(Integer, x)
#endif

int32_t HELPER(fixddsi)(_Decimal64 x) {
    TRY_UNIT(int32_t, x);
    return HELPER(fixddsi_bits)(bits_of(x));
}

uint32_t HELPER(fixunsddsi)(_Decimal64 x) {
    TRY_UNIT(uint32_t, x);
    return HELPER(fixunsddsi_bits)(bits_of(x));
}

int64_t HELPER(fixdddi)(_Decimal64 x) { return HELPER(fixdddi_bits)(bits_of(x)); }
uint64_t HELPER(fixunsdddi)(_Decimal64 x) { return HELPER(fixunsdddi_bits)(bits_of(x)); }

_Decimal64 HELPER(floatdidd)(int64_t value) { return from_bits(pack_integer(value)); }
_Decimal64 HELPER(floatsidd)(int32_t value) { return HELPER(floatdidd)(value); }
_Decimal64 HELPER(floatunssidd)(uint32_t value) { return HELPER(floatdidd)(value); }

_Decimal64 HELPER(floatunsdidd)(uint64_t value) {
#ifdef __DFP_ISA_EXT__
    if (USUALLY(value <= INT64_MAX)) return (int64_t)value;
#endif
    return from_bits(pack_amount(0, SCALE_OF_ONE, value));
}
