/* Bit utilities (C23 7.18). Each is written once, for a value of `__width` bits in a word. */

#ifndef __STDC_VERSION_STDBIT_H__
#define __STDC_VERSION_STDBIT_H__ 202311L

#include <bits/size.h>
#include <stdint.h>

#define __STDC_ENDIAN_LITTLE__ 1234
#define __STDC_ENDIAN_BIG__ 4321
#define __STDC_ENDIAN_NATIVE__ __STDC_ENDIAN_BIG__

#define __BIT_FORM(Result, name, T, result)                                                        \
    static __inline Result name(T __value) {                                                       \
        unsigned long __ones = __value, __zeros = (T)~__value;                                     \
        unsigned __width = 8 * sizeof __value;                                                     \
        return (void)__ones, (void)__zeros, (void)__width, result;                                 \
    }

/* The result has the type `Result(T)`. */
#define __BIT_FUNCTION(Result, name, result)                                                       \
    __BIT_FORM(Result(unsigned char), name##_uc, unsigned char, result)                            \
    __BIT_FORM(Result(unsigned short), name##_us, unsigned short, result)                          \
    __BIT_FORM(Result(unsigned), name##_ui, unsigned, result)                                      \
    __BIT_FORM(Result(unsigned long), name##_ul, unsigned long, result)                            \
    __BIT_FORM(Result(unsigned long long), name##_ull, unsigned long long, result)

#define __COUNT(T) unsigned
#define __TRUTH(T) _Bool
#define __VALUE(T) T
#define __LENGTH(bits) ((bits) ? 64U - __builtin_clzl(bits) : 0)
#define __TRAILING(bits) ((bits) ? (unsigned)__builtin_ctzl(bits) : __width)

__BIT_FUNCTION(__COUNT, stdc_leading_zeros, __width - __LENGTH(__ones))
__BIT_FUNCTION(__COUNT, stdc_leading_ones, __width - __LENGTH(__zeros))
__BIT_FUNCTION(__COUNT, stdc_trailing_zeros, __TRAILING(__ones))
__BIT_FUNCTION(__COUNT, stdc_trailing_ones, __TRAILING(__zeros))
__BIT_FUNCTION(__COUNT, stdc_first_leading_zero, __zeros ? __width + 1 - __LENGTH(__zeros) : 0)
__BIT_FUNCTION(__COUNT, stdc_first_leading_one, __ones ? __width + 1 - __LENGTH(__ones) : 0)
__BIT_FUNCTION(__COUNT, stdc_first_trailing_zero, __zeros ? __TRAILING(__zeros) + 1 : 0)
__BIT_FUNCTION(__COUNT, stdc_first_trailing_one, __ones ? __TRAILING(__ones) + 1 : 0)
__BIT_FUNCTION(__COUNT, stdc_count_zeros, __builtin_popcountl(__zeros))
__BIT_FUNCTION(__COUNT, stdc_count_ones, __builtin_popcountl(__ones))
__BIT_FUNCTION(__TRUTH, stdc_has_single_bit, __builtin_popcountl(__ones) == 1)
__BIT_FUNCTION(__COUNT, stdc_bit_width, __LENGTH(__ones))
__BIT_FUNCTION(__VALUE, stdc_bit_floor, __ones ? 1UL << (__LENGTH(__ones) - 1) : 0)
__BIT_FUNCTION(__VALUE, stdc_bit_ceil, __ones > 1 ? 2UL << (__LENGTH(__ones - 1) - 1) : 1)

#ifdef __BITINT_MAXWIDTH__
#define __BIT_PRECISE_CASES(name)                                                                  \
    unsigned _BitInt(8): name##_uc, unsigned _BitInt(16): name##_us,                               \
    unsigned _BitInt(32): name##_ui, unsigned _BitInt(64): name##_ul,
#else
#define __BIT_PRECISE_CASES(name)
#endif

#define __BIT_GENERIC(name, value)                                                                 \
    _Generic((value), unsigned char: name##_uc, unsigned short: name##_us, unsigned: name##_ui,    \
             __BIT_PRECISE_CASES(name) unsigned long: name##_ul,                                   \
             unsigned long long: name##_ull)(value)
#define __BIT_VALUE(name, value) ((__typeof__((void)0, (value)))__BIT_GENERIC(name, value))

#define stdc_leading_zeros(value) __BIT_GENERIC(stdc_leading_zeros, value)
#define stdc_leading_ones(value) __BIT_GENERIC(stdc_leading_ones, value)
#define stdc_trailing_zeros(value) __BIT_GENERIC(stdc_trailing_zeros, value)
#define stdc_trailing_ones(value) __BIT_GENERIC(stdc_trailing_ones, value)
#define stdc_first_leading_zero(value) __BIT_GENERIC(stdc_first_leading_zero, value)
#define stdc_first_leading_one(value) __BIT_GENERIC(stdc_first_leading_one, value)
#define stdc_first_trailing_zero(value) __BIT_GENERIC(stdc_first_trailing_zero, value)
#define stdc_first_trailing_one(value) __BIT_GENERIC(stdc_first_trailing_one, value)
#define stdc_count_zeros(value) __BIT_GENERIC(stdc_count_zeros, value)
#define stdc_count_ones(value) __BIT_GENERIC(stdc_count_ones, value)
#define stdc_has_single_bit(value) __BIT_GENERIC(stdc_has_single_bit, value)
#define stdc_bit_width(value) __BIT_GENERIC(stdc_bit_width, value)
#define stdc_bit_floor(value) __BIT_VALUE(stdc_bit_floor, value)
#define stdc_bit_ceil(value) __BIT_VALUE(stdc_bit_ceil, value)

#endif
