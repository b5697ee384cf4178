/* No algebraic identity may change a quantum or the sign of a zero. */
#include "decimal_expect.h"

static void identities(void) {
  ANY_OPERATION(1.25DD, *, 2.00DD, 2.5000DD, 0);
  ANY_OPERATION(1.25DD, *, 1.0DD, 1.250DD, 0);
  ANY_OPERATION(1.25DD, *, 0, 0.00DD, 0);
  ANY_OPERATION(1.25DD, +, 0.0000DD, 1.2500DD, 0);
  ANY_OPERATION(1E3DD, +, 0, 1000.DD, 0);
  ANY_OPERATION(-0.DD, +, 0.DD, 0.DD, 0);
  ANY_OPERATION(1.20DD, /, 1.0DD, 1.2DD, 0);
  ANY_OPERATION(1.20DD, /, 2, 0.60DD, 0);
  ANY_OPERATION(1.25DF, *, 2.00DF, 2.5000DF, 0);
  ANY_OPERATION(1.25DF, -, 0.000DL, 1.250DL, 0);
}

/* Knowing that two values are equal does not make one the other. */
static void equal_values(void) {
  _Decimal64 x = HIDE(1.00DD), y = HIDE(1.DD);
  EXPECT(x == 1.DD ? x : 1.DD, 1.00DD, 0);
  EXPECT(x != y ? x : y, 1.DD, 0);
  EXPECT(x < y ? y : x, 1.00DD, 0);
  EXPECT(x - x, 0.00DD, 0);
  EXPECT(-(x - y), -0.00DD, 0);
  EXPECT(x / x, 1.DD, 0);
  EXPECT(x * 2.0DD + x * 2.00DD, 4.0000DD, 0);
  EXPECT(++x, 2.00DD, 0);
}

static void zeros(void) {
  EXPECT(ceild64(0E-40DD), 0.DD, 0);
  EXPECT(ceild64(HIDE(0E-40DD)), 0.DD, 0);
  EXPECT(truncd32(HIDE(-0.4DF)), -0.DF, 0);
  EXPECT(floord128(HIDE(0E5DL)), 0E5DL, 0);
  ANY_OPERATION(0E-398DD, *, 0E-5DD, 0E-398DD, 0);
  ANY_OPERATION(0E3DD, -, 0E5DD, 0E3DD, 0);
}

/* The product is far past the largest number, or has more digits than fit. */
static void fused(void) {
  EXPECT(fmad128(DEC128_MAX, 2, -DEC128_MAX), DEC128_MAX, 0);
  EXPECT(fmad128(HIDE(DEC128_MAX), 2, -HIDE(DEC128_MAX)), DEC128_MAX, 0);
  EXPECT(fmad64(DEC64_MAX, 2, -DEC64_MAX), DEC64_MAX, 0);
  EXPECT(fmad64(HIDE(DEC64_MAX), 2, -HIDE(DEC64_MAX)), DEC64_MAX, 0);
  EXPECT(fmad32(1.0001DF, 1.0001DF, -1.0002DF), 1E-8DF, 0);
  EXPECT(fmad32(HIDE(1.0001DF), 1.0001DF, -1.0002DF), 1E-8DF, 0);
}

int main(void) {
  identities();
  equal_values();
  zeros();
  fused();
  return failures;
}
