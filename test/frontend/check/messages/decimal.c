// The radixes do not mix in an operator
void f(_Decimal64 price, double rate, int choice) {
  price = price * 1.5; // error: cannot mix decimal and binary // note: write '1.5DD'
  price += rate; // error: '_Decimal64' and 'double' // note: with '(_Decimal64)'
  choice = -2.0f < price; // error: cannot mix // note: write '-2.0DD'
  price = choice ? rate : price; // error: cannot mix // note: convert this operand
  choice = __builtin_isless(price, rate); // error: cannot mix // note: convert this operand
}

// Assignment, arguments, results and casts convert between them
double take(_Decimal32);
_Decimal128 f(_Decimal64 price, double rate) {
  price = rate; // warning: is binary
  rate = price;
  return take(rate) + (double)price + (price && rate);
  // warning: into '_Decimal32' // warning: into '_Decimal128'
}

// The integer operators refuse decimals
void f(_Decimal64 x, int *p) {
  x = x % 2; // error: invalid operands to '%': '_Decimal64' and 'int'
  x = ~x; // error: invalid operand to '~'
  x <<= 1; // error: invalid operands to '<<'
  p = p + x; // error: invalid operands to '+'
  p = (int *)x; // error: cannot cast
  switch (x) {} // error: switch value must be an integer
}

// A forgotten suffix
_Decimal128 a = 77.4; // warning: write '77.4DL'
_Decimal32 b[] = {-0.5f}; // warning: write '-0.5DF'
_Decimal64 c = (_Decimal64)0.1, d = 5, e = 0x1p-1;
_Decimal64 f(void) { return 1e3; } // warning: write '1e3DD'
#pragma STDC FLOAT_CONST_DECIMAL64 ON
_Decimal64 g = 77.4 * 1.5DD;

// Formats for decimals
int printf(const char *, ...), scanf(const char *, ...);
void f(_Decimal32 s, _Decimal64 d, _Decimal128 q, double b) {
  printf("%Hf %.2Df %DDa %f\n", s, d, q, b);
  printf("%.2f", d); // warning: '%.2f' takes 'double' // note: use '%.2Df'
  printf("%Dg", s); // warning: has type '_Decimal32' // note: use '%Hg'
  printf("%De", b); // warning: takes '_Decimal64' // note: use '%e'
  scanf("%Hf %Df %DDf", &s, &d, &q);
  scanf("%Df", &q); // warning: takes '_Decimal64 *' // note: use '%DDf'
}

// A binary function of a decimal
double sqrt(double);
float floorf(float);
void f(_Decimal64 x, _Decimal32 y) {
  sqrt(x); // warning: use 'sqrtd64'
  floorf(y); // warning: use 'floord32'
  sqrt((double)x);
}

// Literals that feed a decimal through an operator, or a narrower one
void literals_that_feed_a_decimal(_Decimal64 x, _Decimal32 small, int n, double measured) {
  int abs(int);
  x = n ? 0.1 : 0.2; // warning: write '0.1DD'
  x = n * 1.19; // warning: write '1.19DD'
  x = measured * 1.19; // warning: is binary
  x = 1.0 / 3; // warning: becomes 0.3333333333333333
  small = 1.23456789DD; // warning: becomes 1.234568
  small = 1E200DD; // warning: too large for '_Decimal32'
  small = 1.25DD;
  abs(x); // warning: 'abs' drops the fraction of its argument; use 'fabsd64'
}
