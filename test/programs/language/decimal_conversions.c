/* Literals and conversions, which the compiler and the run time must round alike. */
#include <limits.h>
#include <stdlib.h>

#include "decimal_expect.h"

static void literals(void) {
  EXPECT(1.0000014999999999999999999999999999999DF, 1.000001DF, 0);
  EXPECT(1.0000005000000000000000000000000000001DF, 1.000001DF, 0);
  EXPECT(1.0000005DF, 1.000000DF, 0);
  EXPECT(1E96DF, 1.000000E96DF, 0);
  EXPECT(strtod32("1.0000014999999999999999999999999999999", 0), 1.000001DF, FE_INEXACT);
  EXPECT(1.0E-398DD, 1E-398DD, 0);
  EXPECT(strtod64("1.0E-398", 0), 1E-398DD, 0);
  EXPECT(strtod64("9.9999999999999990000E384", 0), DEC64_MAX, 0);
}

static void with_integers(void) {
  ANY_CONVERSION(5, 5.DD, 0);
  ANY_CONVERSION(500u, 500.DF, 0);
  ANY_CONVERSION(12345675, 1234568E1DF, FE_INEXACT);
  ANY_CONVERSION(LONG_MIN, -9223372036854775808.DL, 0);
  ANY_CONVERSION(ULONG_MAX, 1844674407370955E4DD, FE_INEXACT);
  ANY_CONVERSION(-1.9DD, -1, 0);
  ANY_CONVERSION(-0.9DL, 0u, 0);
  ANY_CONVERSION(1E10DF, INT_MAX, FE_INVALID);
  ANY_CONVERSION(-1.DD, 0ul, FE_INVALID);
  ANY_CONVERSION(DEC_NAN, 0l, FE_INVALID);
  ANY_CONVERSION(1E-30DD, (_Bool)1, 0);
  ANY_CONVERSION(-0E5DD, (_Bool)0, 0);
}

static void with_binary(void) {
  ANY_CONVERSION(0.5, 0.5DD, 0);
  ANY_CONVERSION(100.0f, 100.DF, 0);
  ANY_CONVERSION(-0.0L, -0.DL, 0);
  ANY_CONVERSION(0.1, 0.1000000000000000055511151231257827DL, FE_INEXACT);
  ANY_CONVERSION(0.1f, 0.1000000014901161DD, FE_INEXACT);
  ANY_CONVERSION(1e97, DEC_INFINITY, FE_OVERFLOW | FE_INEXACT);
  ANY_CONVERSION(0.1DD, 0.1, FE_INEXACT);
  ANY_CONVERSION(0.1DF, 0.1L, FE_INEXACT);
  ANY_CONVERSION(2.50DL, 2.5f, 0);
}

static void between_widths(void) {
  ANY_CONVERSION(1.20DF, 1.20DL, 0);
  ANY_CONVERSION(1.0000014999999999999999DL, 1.000001DF, FE_INEXACT);
  ANY_CONVERSION(1.2000000000DD, 1.200000DF, 0);
  ANY_CONVERSION(1E-102DD, 0E-101DF, FE_UNDERFLOW | FE_INEXACT);
  ANY_CONVERSION(DEC64_SNAN, DEC_NAN, FE_INVALID);
}

/* In BID, a coefficient of 10^16, which reads as zero. In DPD, a second way to write 999. */
#ifdef __DECIMAL_BID_FORMAT__
#define ODD_BITS 0x6c7386f26fc10000
#define ODD_VALUE 0.DD
#else
#define ODD_BITS 0x22380000000003ff
#define ODD_VALUE 999.DD
#endif

static void non_canonical(void) {
  union number {
    unsigned long bits;
    _Decimal64 value;
  } known = {ODD_BITS}, hidden = {HIDE(ODD_BITS)};
  EXPECT(known.value * 1, ODD_VALUE, 0);
  EXPECT(hidden.value * 1, ODD_VALUE, 0);
  EXPECT(known.value == ODD_VALUE && hidden.value == ODD_VALUE, 1, 0);
  EXPECT((_Decimal128)known.value, (_Decimal128)ODD_VALUE, 0);
  EXPECT((_Decimal128)hidden.value, (_Decimal128)ODD_VALUE, 0);
}

static void with_narrow_integers(void) {
  ANY_CONVERSION(127.9DD, (signed char)127, 0);
  ANY_CONVERSION(128.DD, (signed char)127, FE_INVALID);
  ANY_CONVERSION(-0.9DF, (unsigned char)0, 0);
  ANY_CONVERSION(-1.DF, (unsigned char)0, FE_INVALID);
  ANY_CONVERSION(-1E30DL, (short)-32768, FE_INVALID);
  ANY_CONVERSION(65536.DD, (unsigned short)65535, FE_INVALID);
  ANY_CONVERSION(DEC_NAN, (short)0, FE_INVALID);

  struct fields {
    int small : 3;
    unsigned long wide : 40, whole : 64;
  };
  static struct fields fields = {9.DD, -2.DD};
  EXPECT(fields.small == 3 && fields.wide == 0, 1, 0);
  EXPECT(+(fields.small = HIDE(-4.5DD)), -4, 0);
  EXPECT(+(fields.small -= 1.DF), -4, FE_INVALID);
  EXPECT((long)(fields.wide = HIDE(1E15DD)), 0xffffffffff, FE_INVALID);
  EXPECT((unsigned long)(fields.whole = HIDE(1E19DD)), 10000000000000000000u, 0);
  EXPECT(+(struct fields){HIDE(4.DL)}.small, 3, FE_INVALID);
}

int main(void) {
  literals();
  with_integers();
  with_narrow_integers();
  with_binary();
  between_widths();
  non_canonical();
  return failures;
}
