// Undeclared names are reported once, with a guess, and cause no other error
int f(int total) {
  int x = totl + 1; // error: undeclared identifier 'totl'; did you mean 'total'?
  x = *totl(totl.x)[3];
  return NULL == &x; // error: 'NULL' // note: <stddef.h>
}
int g(void) { return café; } // error: undeclared identifier 'café'

// Functions declared by a call
int compute(void);
int f(void) {
  char *p = malloc(4); // warning: implicit declaration of function 'malloc' // note: <stdlib.h>
  later(p); // warning: implicit declaration // note: this call declared it
  other(); // warning: implicit declaration // note: this call declared it
  return comptue(); // warning: did you mean 'compute'?
}
double later(char *); // error: conflicting types for 'later'
void other(void) {} // warning: but was called as 'int ()'

// Calls
int two(int, char *); // note: 'two' is declared here // note: 'two' is declared here
struct s make(void);
void f(int n) {
  two(1); // error: too few arguments to 'two': expected 2, have 1
  two(1, 0, 3); // error: too many arguments
  two(1, 2.0); // error: passing 'double' as 'char *' in argument 2 of 'two'
  two(f(1), 0); // error: has no value
  n(); // error: cannot call 'int'
  make(); // error: returns incomplete type 'struct s'
}

// Members
struct point { int x, width; union { int inner; }; } p, *q;
struct hidden *h;
int f(void) {
  p.widht = 1; // error: no member named 'widht' in 'struct point'; did you mean 'width'?
  q.x = 1; // error: did you mean '->'?
  p->x = 1; // error: did you mean '.'?
  h->x = 1; // error: of incomplete type 'struct hidden'
  p.x.y = 1; // error: not a structure or union
  return q->inner;
}

// Assignment needs a modifiable lvalue
const int limit = 1; // note: 'limit' is declared here
struct fixed { struct { const int x; } in[2]; } a, b;
struct plain { int x; } make(void);
void f(const char *text, int n) {
  int array[2];
  limit = 2; // error: cannot assign to 'limit'
  *text = 0; // error: read-only object of type 'const char'
  array = 0; // error: cannot assign to an array
  a = b; // error: read-only member
  make().x = 1; // error: not an lvalue
  (long)n = 1; // error: not an lvalue
  +n = 1; // error: not an lvalue
  (n ? n : n) = 1; // error: not an lvalue
  n++ ++; // error: not an lvalue
}

// Pointers in assignment
typedef unsigned long word;
void f(int *p, const int *c, word *w, unsigned *u, void *v, word n, bool flag) {
  p = c; // warning: discards 'const'
  p = w; // warning: from 'word *' (aka 'unsigned long *')
  p = u; // warning: changes the signedness
  p = n; // warning: makes a pointer from an integer
  n = p; // warning: makes an integer from a pointer
  n = nullptr; // error: incompatible types
  p = 1.5; // error: incompatible types
  p = 0, p = v, v = p, c = p, p = nullptr, flag = p, flag = nullptr, p = (void *)0;
}

// Pointers in operators
struct hidden;
int f(int *p, long *q, struct hidden *h, void *v, double d) {
  int r = p == q; // warning: distinct pointer types
  r += p == 1; // warning: pointer with an integer
  r += p - q; // error: invalid operands to '-'
  r += p + p; // error: invalid operands to '+'
  r += p < d; // error: invalid operands to '<'
  r += p < nullptr; // error: invalid operands to '<'
  h++; // error: pointer to incomplete type
  v = r ? p : q; // warning: mismatched types
  v = r ? p : d; // error: incompatible types
  r += *r; // error: cannot dereference 'int'
  r += r[1]; // error: cannot subscript 'int'
  r += p[d]; // error: subscript must be an integer
  r += (int)p; // warning: to the smaller type
  return r + (p == v) + (p != 0) + (v + 1 == nullptr) + 1[p];
}

// Addresses and sizes
struct bits { int b : 3; } s;
int f(int array[4]) {
  register int r = 0;
  void *p = &r; // error: register variable 'r'
  p = &s.b; // error: bit-field has no address
  p = &(r + 1); // error: address of a value
  r = sizeof s.b; // error: to a bit-field
  r = sizeof(struct hidden); // error: incomplete type
  if (s) r = (int)s; // error: a condition must be // error: cannot cast
  return sizeof array; // warning: this is the size of 'int *'
}

// Generic selection
int a = _Generic(1.0, int: 1); // error: no association for 'double'
int b = _Generic(1, int: 1, signed: 2); // error: already has an association for 'int'
int c = _Generic(1, default: 1, default: 2); // error: for 'default'
int d = _Generic(1, int: 1, default: 1 / 0);

// Builtins
int f(int n, __builtin_va_list list) {
  __builtin_va_start(list, n); // error: end in '...'
  __builtin_va_arg(n, int); // error: expected a 'va_list'
  __builtin_va_arg(list, char); // warning: passed through '...' as 'int'
  __builtin_popcont(n); // error: did you mean '__builtin_popcount'?
  __builtin_isnan(n); // error: cannot take 'int'
  __builtin_add_overflow(n, n, n); // error: cannot take 'int'
  __builtin_choose_expr(n, 1, 2); // error: selector must be a constant
  __builtin_nan("x"); // error: payload
  return __builtin_clz(); // error: too few arguments to '__builtin_clz'
}
