/* A line with a comment is reported once, with those words. No other line is reported. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#define V(type, value) (*(volatile type *)&(volatile type){value})
#define I(value) V(int, value)
#define L(value) V(long, value)
#define D(value) V(_Decimal64, value)

static volatile long sink;
static volatile _Decimal32 single;
static volatile _Decimal64 amount;
static volatile _Decimal128 wide;

__attribute__((no_sanitize("undefined"))) static int wraps(int n) { return n + 1; }
__attribute__((no_sanitize("shift,decimal"))) static int partly(int n) {
    amount = D(0) / 0;
    return (n << n) + n; // signed integer overflow
}

static void integers(void) {
    sink = I(INT_MAX) + 1; // 2147483647 + 1 cannot be represented in type 'int'
    sink = I(INT_MIN) - I(1); // -2147483648 - 1 cannot be represented
    sink = I(INT_MIN) + I(-1); // -2147483648 + -1
    sink = I(INT_MAX) - -1; // 2147483647 - -1
    sink = I(0) - INT_MIN; // 0 - -2147483648
    sink = I(INT_MAX - 1) + 1, sink = I(-1) - INT_MIN, sink = I(INT_MIN) + I(INT_MAX);
    sink = I(65536) * I(32768); // 65536 * 32768
    sink = I(-65536) * I(32768), sink = I(21474836) * 100, sink = I(-21474836) * 100;
    sink = I(21474837) * 100; // 21474837 * 100
    sink = L(LONG_MAX) + L(1); // 9223372036854775807 + 1 cannot be represented in type 'long'
    sink = L(1L << 32) * L(1L << 31); // 4294967296 * 2147483648
    sink = L(-1) * L(LONG_MIN); // -1 * -9223372036854775808
    sink = L(1L << 32) * L(-1L << 31), sink = L(0) * L(LONG_MIN), sink = L(-1) * L(LONG_MAX);
    sink = V(_BitInt(9), 255) + V(_BitInt(9), 1); // 255 + 1
    sink = V(__int128, LONG_MAX) * LONG_MAX * -4; // 85070591730234615847396907784232501249 * -4
    sink = -V(_BitInt(70), -0x200000000000000000wb); // negation of -590295810358705651712
    sink = V(__int128, 1) << I(128); // shift exponent 128 is too large for 128-bit
    sink = V(__int128, LONG_MIN) / -1 + V(__int128, LONG_MAX) - 1, sink = V(__int128, 1) << I(100);
    sink = V(unsigned short, 65535) * V(unsigned short, 65535); // 65535 * 65535
    sink = V(unsigned, UINT_MAX) + 1, sink = V(char, 127) + 1, sink = wraps(INT_MAX);
    sink = partly(I(INT_MAX - 31));
    sink = -I(INT_MIN); // negation of -2147483648
    sink = I(INT_MIN) / I(-1); // division of -2147483648 by -1
    sink = I(1) << I(32); // shift exponent 32 is too large for 32-bit type 'int'
    sink = L(1) >> I(-1); // shift exponent -1 is negative
    sink = I(-1) << 1; // left shift of negative value -1
    sink = I(1) << I(31); // left shift of 1 by 31 places
    sink = I(1) << I(30), sink = V(unsigned, 1) << I(31), sink = I(-1) >> 31, sink = I(0) << 31;
    for (int round = 0; round < 3; round++) sink = I(INT_MAX) + 2; // 2147483647 + 2
    for (int at = INT_MAX - 1; at > 0 && at <= I(INT_MAX); at++) sink = at; // 2147483647 + 1
    for (int at = 0; at < 9; at++) if (at < 0) break; else at = INT_MAX; // 2147483647 + 1
    int held, *to = &held;
    for (held = 0; held < 9; held++) if (held < 0) break; else *to = INT_MAX; // 2147483647 + 1
    for (int at = 0; at < 3; at++) sink = at + (INT_MAX - 1); // 2 + 2147483646
    for (int at = 0; at > -3; at--) sink = at - INT_MAX; // -2 - 2147483647
    sink = abs(I(INT_MIN)); // negation of -2147483648
    sink = labs(L(LONG_MIN)); // negation of -9223372036854775808
    sink = __builtin_ctz(I(0)); // passing zero to ctz()
    sink = abs(I(-INT_MAX)), sink = __builtin_ffs(I(0)), sink = __builtin_clrsb(I(0));
}

static void arrays(void) {
    struct { int first[2], last[1]; } *open = calloc(1, 64);
    int square[3][3] = {0}, row[I(2)][2];
    sink = square[0][I(3)]; // index 3 out of bounds for type 'int[3]'
    sink = square[1][I(-1)]; // index -1 out of bounds
    sink = open->first[I(2)]; // index 2 out of bounds for type 'int[2]'
    sink = open->last[I(5)], sink = &square[0][I(3)] - square[0], sink = ((int *)square)[I(8)];
    sink = (long)row[I(2)]; // index 2 out of bounds for an array of length 2
    for (int at = 0; at <= 3; at++) sink = square[0][at]; // index 3 out of bounds
    for (int at = 0; at < 3; at++) sink = square[1][at - 1]; // index -1 out of bounds
    for (int at = 2; at >= -1; at--) sink = square[1][at]; // index -1 out of bounds
    for (int at = 0; at < square[0][at] + 3; at++) sink = at; // index 3 out of bounds
    int late = 4;
    if (I(1)) goto inside;
    for (late = 0; late < 3; late++) inside: sink = square[0][late]; // index 4 out of bounds
    char empty[I(0)]; // bound evaluates to non-positive value 0
}

static void conversions(void) {
    sink = (int)V(double, 2147483648.); // 2.14748e+09 is outside the range
    sink = (int)V(double, -2147483648.9), sink = (unsigned)V(float, -0.9f);
    sink = (unsigned char)V(float, 256); // 256 is outside the range
    sink = (unsigned long)V(long double, -1); // -1 is outside the range
    sink = (long)V(double, NAN); // nan is outside the range
    sink = (unsigned long)V(double, 1.8e19), sink = (long)V(long double, LONG_MIN);
    sink = (int)D(2147483648.DD); // 2147483648 is outside the range of representable values
    sink = (int)D(2147483647.9DD), sink = (int)D(-2147483648.9DD), sink = (unsigned)D(-0.9DD);
    sink = (unsigned)D(-1); // -1 is outside the range
    sink = (short)V(_Decimal32, DEC_NAN); // nan is outside the range
    sink = (long)V(_Decimal128, 1E19DL); // 1e+19 is outside the range
}

static void decimals(void) {
    amount = D(0.00DD) / D(0); // a NaN is made: 0.00 / 0 gives nan in type '_Decimal64'
    amount = amount * 2 + 1, wide = amount, single = amount;
    amount = D(-5) / D(0); // an infinity is made: -5 / 0 gives -inf
    amount = amount * 2 + 1, single = amount;
    amount -= amount; // a NaN is made: -inf - -inf
    amount = D(9E384DD) + D(9E384DD); // an infinity is made
    wide = V(_Decimal128, 1E6000DL) * 1E6000DL; // an infinity is made
    amount = sqrtd64(D(-1)); // a NaN is made: sqrtd64(-1) gives
    amount = logd64(D(0)); // an infinity is made: logd64(0) gives -inf
    amount = quantized64(D(1E20DD), 0.01DD); // a NaN is made: quantize
    single = (_Decimal32)D(1E200DD); // an infinity is made: converting 1e+200 from '_Decimal64'
    amount = D(1E16DD) + D(1); // digits are dropped: 1e+16 + 1 gives 1.000000000000000e+16
    amount = D(99999999999999.99DD) + D(0.02DD); // digits are dropped
    amount = D(1) - D(1E-20DD); // digits are dropped: 1 - 1e-20
    amount = D(1E300DD) + D(1234567890123.45DD); // digits are dropped
    amount = D(8E-300DD) + D(1E-330DD); // digits are dropped
    single = V(_Decimal32, 99999.99DF) + V(_Decimal32, 99999.99DF); // gives 200000.0
    wide = V(_Decimal128, 1E34DL) - 0.5DL; // digits are dropped
    amount = fmad64(D(1E8DD), D(1E8DD), D(0.01DD)); // digits are dropped: 1e+8 * 1e+8 + 0.01
    amount = D(99999999999999.99DD) + D(0.01DD), amount = D(1E16DD) + D(10), amount = D(1E30DD) + 0;
    amount = fmad64(D(0.5DD), D(3), D(9999999999999995.DD) / 10 - 1);
    amount = 100 + D(1) / 3, amount = D(2) / 3 + D(2) / 3, amount = D(1) / 3 * D(1.07DD);
    single = D(123456.78DD); // converting 123456.78 from '_Decimal64' gives 123456.8
    amount = V(_Decimal128, 1) / 3; // digits are dropped: converting 0.3333
    amount = L(12345678901234567); // converting 12345678901234567 from 'long'
    single = I(-12345678); // converting -12345678 from 'int'
    single = (_Decimal32)D(123456.78DD), single = D(123456.70DD), amount = L(12345678901234560);
}

int main(void) {
    integers();
    arrays();
    conversions();
    decimals();
}
