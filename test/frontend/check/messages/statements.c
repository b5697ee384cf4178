// Labels and jumps
void f(int n) {
  again: // note: the earlier label
  again: // error: redefinition of label 'again'
  goto agian; // error: did you mean 'again'?
  goto again;
  spare: // warning: unused label 'spare'
  idle: __attribute__((unused));
  break; // error: not inside a loop or a switch
  switch (n) { default: continue; } // error: 'continue' is not inside a loop
}

// A jump may not enter the scope of a variable length
void f(int n) {
  goto inside; // error: into the scope of 'array'
  { int array[n]; inside: (void)array; goto outside; } // note: it starts here
  outside:
  switch (n) {
    typedef int row[n]; // note: it starts here
    case 1:; // error: into the scope of 'row'
  }
  goto within; // error: into a statement expression
  n = ({ within: 1; }); // note: it starts here
}

// Cases
enum colour { red, green, blue };
void f(int n, enum colour c) {
  case 1: // error: 'case' is not inside a switch
  switch (n) {
    case 1 ... 9: // note: the earlier label
    case 5: // error: duplicate case value 5
    case n: // error: case value must be a constant
    case 30 ... 20: // warning: range is empty
    default: // note: the earlier label
    default:; // error: only one 'default'
  }
  switch (c) { case red:; } // warning: no case for 'green', 'blue'
  switch (c) { case red ... blue:; }
}

// Returning
[[noreturn]] void stop(void);
int a(void) { return; } // warning: should return a value of type 'int'
void b(void) { return 1; } // warning: should not return a value
int c(int n) { if (n) return 1; } // warning: can reach the end of 'c'
int d(int n) { while (1) if (n) break; } // warning: can reach the end of 'd'
int e(int n) { switch (n) { case 1: return 1; } } // warning: can reach the end of 'e'
[[noreturn]] void g(void) {} // warning: declared never to return
char *h(void) { char text[4]; return text + 1; } // warning: address of local variable 'text'
int i(int n) { if (n) return 1; else stop(); }
int j(int n) { for (;;) switch (n) { default: break; } }
int k(int n) { do { return n; } while (0); }
int l(int n) { switch (n) { case 1: return 1; default: __builtin_unreachable(); } }
int main(void) {}

// Inline assembly
void f(int n, double d, long double q) {
  asm("mov %1, %0" : "=r"(n) : "rI"(5), "m"(d), "e"(q), "0"(n) : "o0", "%f2", "cc", "memory");
  asm("" : "r"(n)); // error: needs '=' or '+'
  asm("" : : "=r"(n)); // error: cannot have '='
  asm("" : "=r"(n + 1)); // error: not an lvalue
  asm("" : : "i"(n)); // error: cannot meet the constraint "i"
  asm("" : : "I"(4096)); // error: cannot meet the constraint "I"
  asm("" : : "r"(q)); // error: of type 'long double' cannot meet
  asm("" : : "a"(n)); // error: the constraint 'a' is not supported
  asm("" : : "1"(n)); // error: must name an output
  asm("mov %g1, %0" : "=r"(n)); // error: '%g1' names no operand
  asm("" : : : "eax"); // error: unknown register 'eax'
}

// Labels as values, local labels and cleanups
void *outside = &&end; // error: only inside its function
void release(int *);
void f(int n) {
  void *p = &&missing; // error: label 'missing' is not defined
  goto *n; // error: needs a pointer, not 'int'
  { __label__ inner; inner: goto inner; }
  goto inner; // error: label 'inner' is not defined
  goto past; // error: which has a cleanup
  int held __attribute__((cleanup(release))) = 0; // note: it starts here
  past:;
  long wide __attribute__((cleanup(release))); // warning: incompatible pointer
  int odd __attribute__((cleanup(1))); // error: takes the name of a function
}
