/* The interchange and extended types of C23 Annex H. */
#define __STDC_WANT_IEC_60559_TYPES_EXT__
#include <assert.h>
#include <float.h>
#include <stdarg.h>
#include <stdlib.h>
#include <tgmath.h>

#define HAS_TYPE(value, type) _Static_assert(_Generic(value, type: 1, default: 0), #value)

HAS_TYPE(1.f32 + 1.f, _Float32);
HAS_TYPE(1.F32 + 1., double);
HAS_TYPE(1. + 1.f64, _Float64);
HAS_TYPE(1.f32x + 1., double);
HAS_TYPE(1.F32x + 1.f, _Float32x);
HAS_TYPE(1.f64x + 1.L, long double);
HAS_TYPE(1.f64x + 0x1p0f128, _Float128);
HAS_TYPE(FLT64X_MAX * 1, _Float64x);
HAS_TYPE(__builtin_sqrtf128(2), _Float128);
HAS_TYPE(__builtin_nansf32x(""), _Float32x);
HAS_TYPE(cbrt(1.f64x), _Float64x);
HAS_TYPE(pow(1.f32, 1.if128), _Complex _Float128);
HAS_TYPE(1.if32 * 2.f, _Complex _Float32);
_Static_assert(!__builtin_types_compatible_p(float, _Float32), "distinct");
_Static_assert(!__builtin_types_compatible_p(_Float64, _Float32x), "distinct");
_Static_assert(sizeof(_Float64x) == 16 && FLT32X_MANT_DIG == 53 && FLT128_DIG == 33, "formats");

/* Unlike a float, a _Float32 is not promoted. */
static _Float128 sum(int count, ...) {
  va_list list;
  va_start(list, count);
  _Float128 total = va_arg(list, _Float128);
  while (count--) total += va_arg(list, _Float32);
  va_end(list);
  return total;
}

int main(void) {
  assert(sum(2, 0x1p100f128, 0.5f32, 0.25f32) == 0x1p100L + 0.75L);
  assert(0.1f32 == 0.1f && 0.1f32x == 0.1 && 0.1f128 == 0.1L && FLT32_TRUE_MIN == 0x1p-149);
  volatile _Float128 tiny = FLT128_TRUE_MIN;
  assert(fpclassify(tiny) == FP_SUBNORMAL && fpclassify(FLT32_TRUE_MIN) == FP_SUBNORMAL);
  assert(isinf(HUGE_VAL_F64X) && __builtin_fabsf32(-2) == 2 && __builtin_floorf128(2.5) == 2);
  assert(sqrtf128(2) == sqrtl(2) && powf32(2, 10) == 1024 && strtof64x("0.1", 0) == 0.1L);
  return 0;
}
