/* Conversions between decimal64 and integers. */
#include "amount.h"

OUT_OF_LINE uint64_t general(uint64_t x, int64_t least, uint64_t greatest) {
    return __dfp_to_integer(&x, FE_DEC_TOWARDZERO, least, greatest, &__dfp_decimal64);
}

OUT_OF_LINE uint64_t to_integer_any(uint64_t x, int64_t least, uint64_t greatest) {
    long exponent;
    uint64_t magnitude = unpack(x, &exponent);
    exponent -= BIAS;
    if (exponent < 0) {
        magnitude = exponent > -16 ? magnitude / power_of_ten(-exponent) : 0;
    } else if (exponent > 0) {
        if (exponent > 18 || magnitude >= power_of_ten(19 - exponent)) {
            return general(x, least, greatest);
        }
        magnitude *= power_of_ten(exponent);
    }
    uint64_t limit = x < SIGN ? greatest : -(uint64_t)least;
    if (RARELY(magnitude > limit)) return general(x, least, greatest);
    return x < SIGN ? magnitude : -magnitude;
}

INLINE uint64_t to_integer(uint64_t x, int64_t least, uint64_t greatest) {
    uint64_t places = SCALE_OF_ONE - scale_of(x);
    if (RARELY(!is_amount(x)) || RARELY(places > 19)) return to_integer_any(x, least, greatest);
    int64_t value = amount_coefficient(x);
    if (places != 0) value /= power_of_ten(places);
    if (x & SIGN) value = -value;
    return USUALLY(value >= least && value <= (int64_t)(greatest & INT64_MAX))
               ? (uint64_t)value
               : general(x, least, greatest);
}

int32_t HELPER(fixddsi_bits)(uint64_t x) { return to_integer(x, INT32_MIN, INT32_MAX); }
int64_t HELPER(fixdddi_bits)(uint64_t x) { return to_integer(x, INT64_MIN, INT64_MAX); }
uint32_t HELPER(fixunsddsi_bits)(uint64_t x) { return to_integer(x, 0, UINT32_MAX); }
uint64_t HELPER(fixunsdddi_bits)(uint64_t x) { return to_integer(x, 0, UINT64_MAX); }

uint64_t HELPER(floatunsdidd_bits)(uint64_t value) { return pack_amount(0, SCALE_OF_ONE, value); }

uint64_t HELPER(floatdidd_bits)(int64_t value) { return pack_integer(value); }

uint64_t HELPER(floatunssidd_bits)(uint32_t value) { return HELPER(floatunsdidd_bits)(value); }

uint64_t HELPER(floatsidd_bits)(int32_t value) { return HELPER(floatdidd_bits)(value); }
