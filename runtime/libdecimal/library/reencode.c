/* Exchanging numbers in a named encoding (C23 7.12.16). These raise no flag. */
#include <string.h>

#include "library.h"

typedef void decoder(struct number *x, const void *bits, const struct format *format);
typedef void encoder(void *bits, const struct number *x, const struct format *format);

/* Neither address need be aligned. */
static void reencode(void *to, encoder *encode, const void *from, decoder *decode,
                     const struct format *format) {
    struct uint128 bits;
    struct number x;
    memcpy(&bits, from, format->size);
    decode(&x, &bits, format);
    encode(&bits, &x, format);
    memcpy(to, &bits, format->size);
}

#define DEFINE(T, N, format, name, encoding)                                                       \
    PUBLIC void encode##name##N(unsigned char *restrict bytes, const T *restrict x) {              \
        reencode(bytes, __dfp_encode_##encoding, x, __dfp_load, format);                           \
    }                                                                                              \
    PUBLIC void decode##name##N(T *restrict x, const unsigned char *restrict bytes) {              \
        reencode(x, __dfp_encode, bytes, __dfp_decode_##encoding, format);                         \
    }

EACH_WIDTH(DEFINE, dec, dpd)
EACH_WIDTH(DEFINE, bin, bid)
