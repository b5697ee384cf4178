// A syntax error does not hide the errors around it
int f(void) { return missing; } // error: undeclared identifier 'missing'
int g(void) { return 1 +; } // error: expected an expression
int h(void) { return *1; } // error: 'int'

// What faulty text declared or used causes no further message
struct pair { int first; int second[; }; // error: expected // note: to match
int f(struct pair p, int used) {
  int total = used + ; // error: expected an expression
  again: total = (; // error: expected an expression
  if (total) goto again;
  return p.second + p.third; // error: no member named 'third'
}

// Misspelt keywords
int f(int n) {
  whiel (n) { n--; } // error: did you mean 'while'?
  fro (n = 0; n < 3; n++) {} // error: did you mean 'for'?
  retrun 0; // error: did you mean 'return'?
}

// Unknown types
struct point { int x; };
point origin; // error: did you mean 'struct point'?
Decimal64 price; // error: did you mean '_Decimal64'?
decimal64 rate; // error: did you mean '_Decimal64'?
ssize_t size; // error: include <sys/types.h>
_Float16 narrow; // error: it is not supported
using names; // error: not C++
int f(void) { return origin.x + price; }

// A merge conflict
<<<<<<< HEAD // error: merge conflict
int a;
=======

// Atomic builtins
int f(void *p) { return __sync_fetch_and_add(p, 1) + 1; } // error: 'void *'

// A misspelt header
#include <stdoi.h> // error: did you mean 'stdio.h'?

// A header of C++
#include <iostream> // error: compiles only C

// A header that the library lacks
#include <sys/socket.h> // error: not part of dfpcc's C library

// Skipped text may have declared a tag, a function or an alias's target
struct point ( { int x; }; // error: expected
enum colour ( { red }; // error: expected
long *make(int, +); // error: expected
struct point origin;
enum colour shade = red;
long first(void) { return *make(1, 2); }
long *other(void) __attribute__((alias("make")));

// An error is not hidden because it mentions a name in skipped text
const int limit = 1; // note: declared here
int f(void) { return limit + ; } // error: expected an expression
void g(void) { limit = 2; } // error: cannot assign to 'limit'
