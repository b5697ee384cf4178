// Bit-precise integers
_BitInt(1) a; // error: the width of a signed '_BitInt' must be from 2 to 65535, not 1
unsigned _BitInt(65536) b; // error: must be from 1 to 65535, not 65536
int n;
_BitInt(n) c; // error: width
long _BitInt(8) d; // error: cannot combine '_BitInt' with 'long'
enum e : _BitInt(8) { first }; // error: cannot have the underlying type '_BitInt(8)'
struct s { _BitInt(9) field : 10; }; // error: must be from 1 to 9, not 10
_BitInt(7) e = 200; // warning: changes
_BitInt(8) *p;
_BitInt(7) *f(void) { return p; } // warning: incompatible
static _BitInt(60) g = (_BitInt(60))&n; // error: constant

// 128-bit integers
long __int128 b; // error: cannot combine '__int128' with 'long'
__int128 c = (__int128)1 << 128; // warning: shift
enum { large = (__int128)1 << 100 }; // error: enumeration

// Complex types
_Complex int a; // error: complex integer types are not supported
_Complex _Decimal64 b; // error: '_Complex' needs a binary floating type
_Complex _Complex double c; // error: cannot combine
double _Complex z, d = 1.0iDD; // error: invalid suffix 'iDD'
const double _Complex fixed = 1;
constexpr double e = 1.0i; // error: _Complex double
constexpr float _Complex g = 0.1 + 1.0i; // error: 'float'
constexpr double _Complex h = 1 + 2.0i;
char exact[(int)__imag__ h == 2 ? 1 : -1];
void f(_Decimal64 price, int *p) {
  (void)(z < z); // error: invalid operands
  (void)(z % 2); // error: invalid operands
  (void)(z * price); // error: decimal // note: convert this operand
  (void)(int *)z; // error: cast
  (void)__real__ p; // error: '__real__'
  __imag__ fixed = 0; // error: const
  __real__(z + 1) = 0; // error: assign
  (void)__builtin_complex(1.0, 1.0f); // error: 'float'
  (void)__builtin_isless(z, 1.0); // error: '_Complex double'
  switch (z) {} // error: '_Complex double'
}
