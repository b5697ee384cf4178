/* The rows of runtime.c for `--isa library`: decimal32, the conversions and the functions. */
#include <stdlib.h>

DECLARE(_Decimal32, sd);

/* A string follows the record of its request or answer. */
#define STRING_OPERAND ((const char *)(x + 3))
#define STRING_RESULT ((char *)result + sizeof(struct answer))

/* Sets the binary rounding mode that matches the decimal one. */
static void round_binary_alike(void) {
  int mode = fe_dec_getround();
  fesetround(mode == FE_DEC_UPWARD       ? FE_UPWARD
             : mode == FE_DEC_DOWNWARD   ? FE_DOWNWARD
             : mode == FE_DEC_TOWARDZERO ? FE_TOWARDZERO
                                         : FE_TONEAREST);
}

static long total_order(int is_at_most, int is_at_least) {
  return !is_at_least ? 1 : !is_at_most ? 2 : 0;
}

/* The codes are in the order of IEEE 754-2019, clause 5.7.2. */
static long class_code(int class, int is_negative, int is_signaling) {
  if (class == FP_NAN) return !is_signaling;
  int rank = class == FP_ZERO ? 0 : class == FP_SUBNORMAL ? 1 : class == FP_NORMAL ? 2 : 3;
  return is_negative ? 5 - rank : 6 + rank;
}

#define ONE(row, w, width, stem, name) row(df##stem##w, w, name##d##width(x[0].w))
#define TWO(row, w, width, stem, name) row(df##stem##w, w, name##d##width(x[0].w, x[1].w))
#define TOTAL(name, w) total_order(name(&x[0].w, &x[1].w), name(&x[1].w, &x[0].w))

#define FUNCTIONS(w, width, row)                                                                   \
  TWO(row, w, width, mod, fmod)                                                                    \
  TWO(row, w, width, rem, remainder)                                                               \
  ONE(row, w, width, rint, rint)                                                                   \
  ONE(row, w, width, nearbyint, nearbyint)                                                         \
  ONE(row, w, width, ceil, ceil)                                                                   \
  ONE(row, w, width, floor, floor)                                                                 \
  ONE(row, w, width, trunc, trunc)                                                                 \
  ONE(row, w, width, round, round)                                                                 \
  ONE(row, w, width, roundeven, roundeven)                                                         \
  ONE(row, w, width, logb, logb)                                                                   \
  ONE(row, w, width, quantum, quantum)                                                             \
  ONE(row, w, width, nextup, nextup)                                                               \
  ONE(row, w, width, nextdown, nextdown)                                                           \
  TWO(row, w, width, nextafter, nextafter)                                                         \
  TWO(row, w, width, max, fmax)                                                                    \
  TWO(row, w, width, min, fmin)                                                                    \
  TWO(row, w, width, maximum, fmaximum)                                                            \
  TWO(row, w, width, minimum, fminimum)                                                            \
  TWO(row, w, width, maxnum, fmaximum_num)                                                         \
  TWO(row, w, width, minnum, fminimum_num)                                                         \
  TWO(row, w, width, maxmag, fmaximum_mag)                                                         \
  TWO(row, w, width, minmag, fminimum_mag)                                                         \
  TWO(row, w, width, maxmagnum, fmaximum_mag_num)                                                  \
  TWO(row, w, width, minmagnum, fminimum_mag_num)                                                  \
  TWO(row, w, width, dim, fdim)                                                                    \
  ONE(row, w, width, abs, fabs)                                                                    \
  TWO(row, w, width, copysign, copysign)                                                           \
  row(dfneg##w, w, -x[0].w)                                                                        \
  row(dfcanon##w, w, (canonicalized##width(&result->w, &x[0].w), result->w))                       \
  row(dfscalb##w, w, scalbnd##width(x[0].w, x[1].integer))                                         \
  row(dflrint##w, integer, lrintd##width(x[0].w))                                                  \
  row(dflround##w, integer, lroundd##width(x[0].w))                                                \
  row(dftotal##w, integer, TOTAL(totalorderd##width, w))                                           \
  row(dftotalmag##w, integer, TOTAL(totalordermagd##width, w))                                     \
  row(dfsamequant##w, integer, samequantumd##width(x[0].w, x[1].w))                                \
  row(dfclass##w, integer, class_code(fpclassify(x[0].w), signbit(x[0].w), issignaling(x[0].w)))   \
  row(dfparse##w, w, strtod##width(STRING_OPERAND, NULL))                                          \
  row(dfprint##w, integer, strfromd##width(STRING_RESULT, 2 * sizeof(struct answer), "%a", x[0].w))

#define WITH_INTEGER(w, name, type, row)                                                           \
  row(df##name##to##w, w, (type)x[0].integer) row(df##w##to##name, integer, (type)x[0].w)

#define WITH_BINARY(w, b, row)                                                                     \
  row(df##b##to##w, w, (__typeof__(result->w))x[0].b)                                              \
  row(df##w##to##b, b, (round_binary_alike(), result->b = x[0].w, fesetround(FE_TONEAREST),        \
                        result->b))

#define OF_FORMAT(w, width, one, other, row)                                                       \
  FUNCTIONS(w, width, row)                                                                         \
  row(df##one##to##w, w, x[0].one)                                                                 \
  row(df##other##to##w, w, x[0].other)                                                             \
  WITH_INTEGER(w, ux, unsigned long, row)                                                          \
  WITH_INTEGER(w, i, int, row)                                                                     \
  WITH_INTEGER(w, ui, unsigned, row)                                                               \
  WITH_BINARY(w, b32, row)                                                                         \
  WITH_BINARY(w, b64, row)                                                                         \
  WITH_BINARY(w, b128, row)

#define LIBRARY_ROWS(row)                                                                          \
  ROWS(s, sd, 32, row)                                                                             \
  WITH_INTEGER(s, x, long, row)                                                                    \
  WITH_INTEGER(q, x, long, row)                                                                    \
  OF_FORMAT(s, 32, d, q, row)                                                                      \
  OF_FORMAT(d, 64, s, q, row)                                                                      \
  OF_FORMAT(q, 128, s, d, row)
