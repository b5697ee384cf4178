// Thread-local variables
__thread int a; // note: previous
extern int a; // error: thread-local in only one
int *address = &a; // error: constant
typedef __thread int b; // error: 'thread_local'
void f(__thread int c) { // error: a parameter
  __thread int d = c; // error: needs 'static' or 'extern'
  (void)d;
}

// Atomic types
typedef int pair[2];
_Atomic pair a; // error: '_Atomic' cannot apply
_Atomic(const int) b; // error: '_Atomic' cannot apply
_Atomic(1) c; // error: takes a type
struct s { _Atomic int bits : 3; }; // error: bit-field
_Atomic struct t { int n; } whole;
_Atomic int n;
int *plain = &n; // warning: incompatible
void *untyped = &n;
int f(void) { return whole.n; } // warning: not accessed atomically

// Atomic builtins
void f(int *p, const int *fixed, double *real, long wide) {
  __atomic_load_n(p, __ATOMIC_RELEASE); // warning: cannot have this memory order
  __atomic_store_n(p, 1, 9); // warning: cannot have this memory order
  __atomic_store_n(fixed, 1, 0); // error: 'const int *'
  __atomic_fetch_or(real, 1, 0); // error: 'double *'
  __atomic_load(p, &wide, 0); // error: 'long *'
  __atomic_load_n(*p, 0); // error: 'int'
  __atomic_exchange_n(p, 1); // error: argument
  __atomic_fetch_add(p, *(struct { int n; } *)p, 0); // error: 'int'
}

// Attributes of symbols and unions
int a(void) __attribute__((weakref("b"))); // error: must be 'static'
int c __attribute__((visibility("secret"))); // error: unknown visibility
union __attribute__((transparent_union)) u { char c; long l; }; // warning: cannot be transparent
void f(void) { asm goto("ba %l1" : : : : out); out:; } // error: %l1
