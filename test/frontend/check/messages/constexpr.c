// The type of a constexpr object
constexpr volatile int a = 1; // warning: cannot have the type 'const volatile int'
constexpr int *restrict b = 0; // warning: cannot have the type
constexpr struct { struct { volatile int m[2]; } in; } c = {}; // warning: cannot have the type
void f(int n) { constexpr int (*p)[n] = 0; (void)p; } // warning: cannot have the type
constexpr volatile int *d = nullptr;

// Where constexpr may stand
extern constexpr int a = 1; // warning: not allowed in an 'extern' variable
typedef constexpr int b; // warning: not allowed in a typedef
void c(constexpr int); // warning: not allowed in a parameter
constexpr struct d { int m; }; // warning: has no declarator
constexpr constexpr int e = 1; // warning: is repeated
static constexpr int f = 1;

// Constexpr pointers are null
int n;
constexpr int *a = &n; // warning: must be a null pointer
constexpr char *b = "text"; // warning: must be a null pointer
constexpr struct { void *p; } c = {(void *)8}; // warning: must be a null pointer
constexpr int *d = (int *)0, *e = {}, *f = d;

// Constexpr integers need integer constant expressions
const int plain = 1;
constexpr int named = 0;
constexpr int a = plain; // warning: must be an integer constant expression
constexpr int b = (int)(1.5 + 1); // warning: must be an integer constant expression
constexpr bool c = nullptr; // warning: must be an integer constant expression
constexpr long d = (long)&plain; // warning: must be an integer constant expression
constexpr int e = "text"[0]; // warning: must be an integer constant expression
constexpr int f = (int)1.5 + named + (named ? 100 / named : 0) + (1 || 1 << 40);
constexpr struct { int m : 3; } g = {7}; // warning: of width 3 cannot hold 7
constexpr bool h = 2; // error: cannot hold

// Constexpr structures and strings
const struct s { int m; } plain = {1};
constexpr struct s a = {1}, b = a;
constexpr struct s c = plain; // warning: must be a constant expression
constexpr unsigned char d[] = "\xff"; // warning: cannot hold this value exactly
constexpr unsigned char e[] = "text";
constexpr char f[] = "\xff";

// Constexpr binary floating values
const double plain = 1;
constexpr double a = plain; // warning: must be a constant expression
constexpr float b = 2147483647; // warning: cannot hold this value exactly
constexpr float c = 16777217; // error: cannot hold
constexpr double d = __builtin_nansf(""); // warning: signalling NaN
constexpr float e = __builtin_nansf(""), f = __builtin_nan(""), g = __builtin_infl();
constexpr double h = __builtin_nand32(""); // error: cannot hold
constexpr float i = __builtin_infd32(); // error: cannot hold
constexpr double j = 0.5DD; // error: cannot hold

// Constexpr decimal values
constexpr _Decimal32 a = 1.00000000DD; // warning: cannot keep the quantum
constexpr _Decimal32 b = __DEC64_SUBNORMAL_MIN__ * 0; // warning: cannot keep the quantum
constexpr _Decimal32 c = 1E96DD; // warning: cannot keep the quantum
constexpr _Decimal64 d = __builtin_nansd32(""); // warning: signalling NaN
constexpr _Decimal64 e = __builtin_nans(""); // warning: signalling NaN
constexpr _Decimal32 f = 1.000000DL, g = __builtin_nansd32(""), h = __builtin_nand128("");
constexpr _Decimal64 i = 0x1p-3, j = __builtin_inf(), k = __builtin_nan(""), l = 1000;
constexpr _Decimal64 m = 0.125; // warning: write '0.125DD'
constexpr _Decimal64 n = 0.1; // error: cannot hold // warning: write '0.1DD'
