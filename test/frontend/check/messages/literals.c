// Integer constants
int a = 09; // error: invalid digit '9' in octal
int b = 0b12; // error: invalid digit '2' in binary
int c = 1lL; // error: invalid suffix 'lL'
long d = 18446744073709551616; // error: too large for any integer type
unsigned long e = 9223372036854775808; // warning: so large that it is unsigned
int f = 0x; // error: invalid suffix 'x'
int g = 1'u; // error: digit separator
int h = 1wB; // error: invalid suffix 'wB'
int i = 2i; // error: complex integer constants are not supported; did you mean '2.0i'?

// Floating constants
double a = 1e; // error: exponent has no digits
double b = 0x1.8; // error: needs an exponent
double c = 1.0f16; // error: the target has no such type
float d = 1e39f; // warning: too large for 'float'
double e = 1e-400; // warning: too small for 'double'
double f = 1e-310, g = 0.1, h = 08.5;

// Decimal constants
_Decimal64 a = 3dd; // error: did you mean '3.dd'?
_Decimal64 b = 3.0dD; // error: did you mean '3.0DD'?
_Decimal64 c = 0x1p3dd; // error: hexadecimal constant cannot have a decimal
_Decimal32 d = 1.2345678DF; // warning: too many digits for '_Decimal32', and becomes 1.234568
_Decimal32 e = 1e97DF; // warning: too large for '_Decimal32'
_Decimal64 f = 1e-399DD; // warning: too small for '_Decimal64'
_Decimal32 g = 1.2000000000DF, h = 1e96DF, i = 1e-101DF;

// Characters and strings
int a = 'ab'; // warning: more than one byte
int b = 'abcde'; // warning: too long
int c = '\q'; // warning: unknown escape sequence '\q'
int d = u'\U0001F600'; // error: one code unit
char *e = "\x"; // error: must be followed by hexadecimal digits
char *f = "\x100"; // warning: does not fit in 8 bits
char *g = "\ud800"; // error: not a valid universal character name
void *h = L"a" u"b"; // error: prefixes 'L' and 'u'
