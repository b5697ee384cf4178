/* The payloads of NaNs (C23 F.10.13). */
#include "library.h"

static void get_payload(void *result, const void *bits, const struct format *format) {
    struct number x;
    __dfp_load(&x, bits, format);
    if (is_nan(&x)) {
        x.kind = __DFP_FINITE;
        x.negative = false;
    } else {
        __dfp_set_integer(&x, -1);
    }
    __dfp_encode(result, &x, format);
}

static int set_payload(void *result, const void *payload, enum __dfp_kind kind,
                       const struct format *format) {
    struct number x;
    __dfp_load(&x, payload, format);
    bool valid = is_finite(&x) && !x.negative && !__dfp_round_to_integral(&x, FE_DEC_TOWARDZERO) &&
                 (is_zero(&x) || magnitude_of(&x) < format->precision - 1);
    if (valid) {
        __dfp_pad(&x, x.exponent);
        x.kind = kind;
    } else {
        __dfp_set_integer(&x, 0);
    }
    __dfp_encode(result, &x, format);
    return !valid;
}

#define DEFINE(T, N, format, ...)                                                                  \
    PUBLIC T getpayload##N(const T *x) {                                                           \
        T result;                                                                                  \
        get_payload(&result, x, format);                                                           \
        return result;                                                                             \
    }                                                                                              \
    PUBLIC int setpayload##N(T *result, T payload) {                                               \
        return set_payload(result, &payload, __DFP_QUIET_NAN, format);                             \
    }                                                                                              \
    PUBLIC int setpayloadsig##N(T *result, T payload) {                                            \
        return set_payload(result, &payload, __DFP_SIGNALING_NAN, format);                         \
    }

EACH_WIDTH(DEFINE, )
