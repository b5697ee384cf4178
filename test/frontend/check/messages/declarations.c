// Specifiers
long char a; // error: cannot combine 'char' with 'long'
long long long b; // error: cannot combine 'long' with 'long long'
unsigned _Decimal64 c; // error: cannot combine '_Decimal64' with 'unsigned'
static extern int d; // error: cannot combine 'extern' with 'static'
register int e; // error: at file scope cannot be 'register'
thread_local int f(void); // error: thread_local
restrict int g; // error: 'restrict' needs a pointer
static h; // warning: the type of 'h' defaults to 'int'
int; // warning: declares nothing
inline int i; // warning: 'inline' is ignored
_Alignas(3) int j; // error: power of two
_Alignas(2) int k; // error: cannot lower the alignment

// Redeclarations
int a; // note: previous declaration
long a; // error: conflicting types for 'a': 'long' here, but 'int' before
int b = 1; // note: previous definition
int b = 2; // error: redefinition of 'b'
int c(void); // note: previous declaration
static int c(void); // error: static declaration of 'c' follows a non-static one
static int d; // note: previous declaration
int d; // error: non-static declaration of 'd' follows a static one
typedef int e; // note: previous declaration
int e; // error: different kind of symbol
typedef int t; typedef int t; // note: previous declaration
typedef long t; // error: conflicting types
int g(char); // note: previous declaration
int g(); // error: conflicting types
enum { h }; // note: previous declaration
enum { h }; // error: redefinition of 'h'
void f(int x) { // note: previous declaration
  int x; // error: redefinition of 'x'
}

// Redeclarations that agree
int a[], a[3], a[];
static int b; extern int b;
static int f(int (*)[]), f(int (*)[2]);
int f(int (*p)[]) { extern int b; return b + **p + f(p); }
static_assert(sizeof a == 12);
int assumed[]; // warning: assumed to have one element

// Objects need a size
struct hidden a; // error: variable 'a' has incomplete type 'struct hidden'
struct later b;
struct later { int x; };
extern struct hidden c;
void d; // error: incomplete type 'void'
char e[1L << 32]; // error: the limit is 2147483647
char g[1L << 40][1L << 40]; // error: larger than the limit
void f(void) { int h[]; } // error: incomplete type 'int[]'

// Declarators
int n;
int a[-1]; // error: negative length -1
int b[1.5]; // error: array length must be an integer
int c[n]; // error: at file scope must be a constant
int d[2](void); // error: cannot have elements of type 'int (void)'
int e(void)[2]; // error: cannot return 'int[2]'
int g(void, int); // error: 'void' must be the only parameter
int h(static int); // error: a parameter cannot be 'static'
int i[static 2]; // error: first brackets of a parameter
int j(struct inner *); // warning: unknown outside it
int k(int m, int[*], int[m][m], int[static const 1]);
void f(void) {
  static int s[n]; // error: static storage
  int v[n] = {1}; // error: cannot have an initializer
  extern int x = 1; // error: cannot have an initializer
  struct { int m[n]; } r; // error: not supported
}

// Structures and unions
struct a { int x; }; // note: previous definition // note: previous declaration
struct a { int y; }; // error: redefinition of 'struct a'
union a *p; // error: 'union a' was declared as 'struct a'
struct b {
  int x; // note: previous declaration
  struct { int x; }; // error: duplicate member 'x'
  struct b self; // error: member 'self' has incomplete type
  int call(void); // error: cannot be a function
  int open[]; // error: must be the last member
  int wide : 33; // error: from 1 to 32, not 33
  int none : 0; // error: from 1 to 32, not 0
  bool flag : 2; // error: from 1 to 1, not 2
  double real : 3; // error: needs an integer type
};

// Enumerations
int n;
enum a { first = n }; // error: enumerator value must be a constant
enum b : unsigned char { top = 255, over }; // error: the value 256 of 'over' does not fit
enum c : float { real }; // error: cannot have the underlying type 'float'
enum d { low = -1, high = 0xffffffffffffffff }; // error: no integer type holds

// Old-style definitions
int a(x, y) long x; { return x + y; } // warning: the type of 'y' defaults to 'int'
int b(x) int x, z; { return x; } // error: 'z' is not in the parameter list
int c(int, int), d(long);
int c(x) int x; { return x; } // error: number of parameters
int d(x) char *x; { return *x; } // error: but the prototype says 'long'

// Attributes
int a __attribute__((packd)); // warning: did you mean 'packed'?
[[vendor::thing]] int b; // warning: unknown attribute 'vendor::thing'
typedef int v4 __attribute__((vector_size(16))); // error: 'vector_size' is not supported
typedef int ti __attribute__((mode(OI))); // error: the mode 'OI' is not supported
int c(void) __attribute__((alias("absent"))); // error: does not define
[[deprecated("use g")]] int old(void); // note: declared here
[[nodiscard]] int must(void);
void f(void) {
  old(); // warning: 'old' is deprecated: use g
  must(); // warning: should not be ignored
  (void)must();
}

// Assertions and constexpr
static_assert(1 + 1 == 3, "arithmetic"); // error: static assertion failed: arithmetic
constexpr int a; // error: needs an initializer
constexpr unsigned char b = 256 - 257; // error: cannot hold this 'int' value exactly
constexpr float c = 0.1; // error: cannot hold this 'double' value exactly
constexpr int d = 1.0; // error: cannot hold
constexpr _Decimal32 e = 1.2345678DD; // error: cannot hold // warning: becomes 1.234568
constexpr float g = 0.5, h = 3;
constexpr _Decimal128 i = 1.20DF;
