// Specifiers in a type name
int a(void) { return (static int)10; } // warning: 'static' is not allowed in a type name
int b = sizeof(extern int); // warning: 'extern' is not allowed in a type name
int c = (inline int)1; // warning: 'inline' is not allowed in a type name
int d = sizeof(_Alignas(8) int); // warning: '_Alignas' is not allowed in a type name
int e(void) { return (typedef int){1}; } // warning: not allowed in a compound literal
int *f = &(register int){1}; // warning: compound literal at file scope
int g(void) { return *&(register int){1}; } // warning: has no address
int h(void) { return (_Alignas(1) int){1}; } // warning: cannot lower the alignment
int i(void) { return (static int){1} + (register int){2} + (_Alignas(8) int){3}; }

// Specifiers in a declaration
struct a { inline int m; }; // warning: 'inline' is not allowed in a member
struct b { _Alignas(8) int m : 3; }; // warning: not allowed in a bit-field
struct c { _Alignas(1) int m; }; // warning: cannot lower the alignment
void d(_Alignas(8) int); // warning: not allowed in a parameter
void e(register void); // warning: empty parameter list
typedef _Noreturn void f(void); // warning: not allowed in a typedef
_Alignas(8) void g(void) {} // warning: not allowed in a function
_Noreturn int h; // warning: not allowed in a variable
int i(void) { register _Alignas(8) int n = 0; return n; } // warning: a 'register' variable
static struct j { int m; }; // warning: that has no declarator
inline int main(void) {} // warning: the declaration of 'main'
void (*restrict k)(void); // warning: not to a function

// The first clause of a 'for'
int a(void) { for (int f(void);;) return 0; } // warning: 'f' is not one
int b(void) { for (static int i = 0;;) return i; } // warning: 'i' is not one
int c(void) { for (extern int j;;) return j; } // warning: 'j' is not one
int d(void) { for (enum { one } i = one;;) return i; } // warning: 'one' is not one
int e(void) { for (struct s { int m; } i = {0};;) return i.m; } // warning: 'struct s' is not
int g(int n) { for (register int i = 0, *p = 0, v[n];;) return i + !p + sizeof v; }

// Redeclarations
typedef int a[]; // note: previous
typedef int a[3]; // warning: must keep the same type
enum e { one };
typedef enum e b; // note: previous
typedef unsigned b; // warning: must keep the same type
void c(int n) { typedef int t[n]; typedef int t[n]; } // warning: same type // note: previous
int d(n) int n; { return n; } // note: previous definition
int d(int, int); // warning: does not match the parameters
int f(n) char n; { return n; }
int f(int);
static int g;
int h(int g) { { extern int g; } return g; } // warning: a local variable hides it
int i(void) { extern int g; return g; }

// Attributes and labels that conflict
extern int a __attribute__((section("first")));
int a __attribute__((section("second"))); // warning: keeps the section "first"
extern int b asm("first");
extern int b asm("second"); // warning: keeps the assembler name "first"
static const int c __attribute__((weak)); // warning: needs external linkage
int d(void) { int n __attribute__((section("s"))) = 0; return n; } // warning: is automatic
int e(void) __attribute__((alias("d")));
int e(void) { return 1; } // warning: is an alias

// Declarators
void a(int v[*]) { (void)v; } // warning: not in a definition
void b(int v[static]); // warning: needs a length
int *__attribute__((aligned(16))) row[2]; // warning: so the whole array is
int c(first, second); // warning: only in a definition
void d(int n) { extern int (*g(void))[n]; } // warning: has a variable length
struct e { int : 3; int rest[]; }; // warning: needs a named member

// Inferred types
struct { int m : 3; } s;
int a(void) { __auto_type n = s.m; return n; } // warning: inferred from a bit-field
int b(void) { __auto_type m = 1, n = 2; return m + n; } // warning: only one declarator
int c(void) { int __auto_type n = 1; return n; } // warning: with another type

// Enumerations
enum a { largest = 2147483647, beyond }; // warning: overflows 'int'
enum b : int;
enum b { one }; // warning: in one declaration, but not in another
enum b : int c; // warning: needs a list of enumerators

// Expressions
extern struct unknown v;
void a(void) { (void)v; } // warning: has no value to discard
int b(void) { register int r[1] = {0}; return *r; } // warning: has no address
int c(void) { register int r[1] = {0}; return r[0] + sizeof r; }
int d = _Generic(1, void: 1, default: 2); // warning: needs a complete type
int e(int n) { return _Generic(n, int (*)[n]: 1, default: 2); } // warning: of fixed size
struct { int m : 3; } s;
int f = __alignof__(s.m); // warning: to a bit-field
int g = _Alignof(int[]); // warning: to incomplete type
int h(int *p, void *q) { return p < q; } // warning: distinct pointer types
long i = (long)nullptr; // warning: only to a pointer or 'bool'
void *j(int n) { return n ? nullptr : 0; } // warning: mismatched types
int *k(int n) { return 0 && n; } // warning: makes a pointer from an integer
char *l = "\u0041"; // warning: basic or control character
