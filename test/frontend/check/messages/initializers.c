// Static objects need constants
int n, f(void);
int a = n; // error: must be a constant
int b = f(); // error: must be a constant
int c = (long)&n; // error: must be a constant
long d = (long)&n * 2; // error: must be a constant
int e = 1 / 0; // error: must be a constant // warning: division by zero
void g(int local) { static int *p = &local; } // error: must be a constant

// Too much
int a[2] = {1, 2, 3, 4}; // warning: too many initializers for 'int[2]'
int b = {1, 2}; // warning: too many initializers for 'int'
union { int x, y; } c = {1, 2}; // warning: too many initializers
char d[2] = "abc"; // warning: a string of 3 characters is too long
char e[3] = "abc";
char g = 300; // warning: changes 300 to 44
struct { unsigned x : 2; } h = {7}; // warning: width 2 changes 7 to 3

// The wrong shape
int a[2] = 1; // error: must be a list in braces
int b[] = "text"; // error: this kind of string literal cannot initialize 'int[]'
struct s { int first; char rest[]; } c = 1; // error: initializing 'struct s' with 'int'
int d = {.x = 1}; // error: has no parts
struct s e = {[0] = 1}; // error: not an array
struct s g = {.frist = 1}; // error: did you mean 'first'?
int h[2] = {[2] = 1}; // error: index 2 is outside 'int[2]'
int i[9] = {[3 ... 1] = 1}; // error: range of indices is empty
char j[] = {[0 ... 1000000000] = 1}; // error: more than the limit
void f(void) { struct s k = {1, "ab"}; } // error: only in a static object
