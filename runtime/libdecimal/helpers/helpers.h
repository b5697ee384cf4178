/* The functions that compiled code calls for decimal operators and conversions.
 *
 * A helper's name ends in the modes of its types: sd, dd and td for the three decimal widths. Those
 * of decimal64 wrap a twin with the suffix `_bits`, which works in integer registers.
 */
#ifndef HELPERS_H
#define HELPERS_H

#include "../core/number.h"
#include "names.h"

/* A comparison gives -1, 0 or 1, and for a NaN a value that makes only != true. */
#define EACH_COMPARISON(DEFINE, ...)                                                               \
    DEFINE(compare, UNORDERED, __VA_ARGS__)                                                        \
    DEFINE(eq, UNORDERED, __VA_ARGS__)                                                             \
    DEFINE(ne, UNORDERED, __VA_ARGS__)                                                             \
    DEFINE(lt, UNORDERED_AS_GREATER, __VA_ARGS__)                                                  \
    DEFINE(le, UNORDERED_AS_GREATER, __VA_ARGS__)                                                  \
    DEFINE(gt, UNORDERED_AS_LESS, __VA_ARGS__)                                                     \
    DEFINE(ge, UNORDERED_AS_LESS, __VA_ARGS__)

typedef uint64_t binary_twin(uint64_t x, uint64_t y);
typedef uint64_t fused_twin(uint64_t x, uint64_t y, uint64_t z);
typedef int comparison_twin(uint64_t x, uint64_t y);

binary_twin HELPER(adddd3_bits), HELPER(subdd3_bits), HELPER(muldd3_bits), HELPER(divdd3_bits),
    HELPER(quantizedd3_bits);
fused_twin HELPER(fmadd4_bits), HELPER(fmsdd4_bits), HELPER(fnmadd4_bits), HELPER(fnmsdd4_bits);
comparison_twin HELPER(comparedd2_bits), HELPER(eqdd2_bits), HELPER(nedd2_bits), HELPER(ltdd2_bits),
    HELPER(ledd2_bits), HELPER(gtdd2_bits), HELPER(gedd2_bits), HELPER(unorddd2_bits);

/* quantize, where the compiler knows the second operand and passes its biased exponent. */
uint64_t HELPER(rescaledd_bits)(uint64_t x, long target);

int32_t HELPER(fixddsi_bits)(uint64_t x);
int64_t HELPER(fixdddi_bits)(uint64_t x);
uint32_t HELPER(fixunsddsi_bits)(uint64_t x);
uint64_t HELPER(fixunsdddi_bits)(uint64_t x);
uint64_t HELPER(floatsidd_bits)(int32_t value);
uint64_t HELPER(floatdidd_bits)(int64_t value);
uint64_t HELPER(floatunssidd_bits)(uint32_t value);
uint64_t HELPER(floatunsdidd_bits)(uint64_t value);

#endif
