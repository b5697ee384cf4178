// Unused things
static int idle; // warning: unused variable 'idle'
static void spare(void) {} // warning: unused function 'spare'
static inline void shared(void) {}
static const int table[] = {1};
static void absent(void); // warning: used but never defined
void f(int ignored, int silenced, [[maybe_unused]] int marked) { // warning: parameter 'ignored'
  int never; // warning: unused variable 'never'
  int written; // warning: 'written' is set but never read
  written = 1;
  (void)silenced;
  absent();
}

// Values without effect
void f(int n, volatile int *port) {
  n == 1; // warning: was '=' meant?
  n + 1, n++; // warning: value of this expression is unused
  *port;
  n && n++;
}

// Variables read before they are set
void fill(int *);
int f(int n) {
  int sum; // note: 'sum' is declared here
  int filled, looped, measured;
  sum += n; // warning: 'sum' is used before it is given a value
  fill(&filled);
  n += sizeof(measured + 1) + filled;
  for (int i = 0; i < n; i++) {
    if (i > 0) sum += looped;
    looped = i;
  }
  return sum;
}

// Precedence and conditions
int f(int a, int b, char *text) {
  if (a = b) return 0; // warning: an assignment is used as a condition
  if ((a = b)) return 0;
  if (a & b == 1) return 0; // warning: '==' binds more tightly than '&'
  if (a || b && text) return 0; // warning: '&&' binds more tightly than '||'
  if (0 < a < 9) return 0; // warning: was '&&' meant?
  if (a == a) return 0; // warning: compared with itself
  if (f) return 0; // warning: was a call meant?
  if (text == "yes") return 0; // warning: use 'strcmp'
  if (a); // warning: whole body
  return 1 << a + b; // warning: '+' binds more tightly than '<<'
}

// Integer values
int table[4]; // note: 'table' is declared here
int f(int n, unsigned u, unsigned char byte, char c) {
  n += n < u; // warning: different signs: 'int' and 'unsigned int'
  n += u >= 0; // warning: always true for an unsigned value
  n += (byte < u) + (u < 10) + ((n & 7) < u);
  n += 2147483647 + 1; // warning: overflow in 'int'; the result is -2147483648
  n %= 0; // warning: division by zero
  n <<= 32; // warning: not less than the width of 'int'
  n >>= -1; // warning: shift count is negative
  n += table[5]; // warning: index 5 is outside 'table'
  n += table[c]; // warning: of type 'char'
  if (sizeof n > 4) n <<= 40;
  return n + (0 && 1 / 0) + (1 ? 1 : 1 << 99);
}

// Formats
int printf(const char *, ...), sscanf(const char *, const char *, ...);
void say(int level, const char *, ...) __attribute__((format(printf, 2, 3)));
void f(int n, long l, char *s, float x, const int *fixed) {
  printf("%d %5.*s %lu %zx %c %p %f %% %hhd %w64d\n", n, n, s, l, sizeof n, *s, s, x, n, l);
  printf("%d", l); // warning: '%d' takes 'int', but the argument has type 'long' // note: '%ld'
  printf("%s", n); // warning: takes 'char *' // note: use '%d'
  printf("%*d", l, n); // warning: the '*' in '%*d' takes 'int'
  printf("%d %d", n); // warning: no argument is left for '%d'
  printf("%d", n, n); // warning: does not use this argument
  printf("%y", n); // warning: invalid conversion '%y'
  printf("100%"); // warning: unfinished conversion
  say(1, "%d", s); // warning: takes 'int' // note: use '%s'
  sscanf(s, "%d %*d %9[^]%] %f %ln", &n, s, &x, &l);
  sscanf(s, "%d", n); // warning: takes 'int *'
  sscanf(s, "%lf", &x); // warning: takes 'double *' // note: use '%f'
  sscanf(s, "%d", fixed); // warning: writes into a constant object
}

// Layout that misleads
void *memset(void *, int, unsigned long);
void f(int a, int b, long *p) {
  long row[2];
  if (a) // note: the 'if' is here
    a++;
    b++; // warning: indented as if the 'if' guarded it
  while (a)
    a--;
  b++;
  if (a) if (b) a = 1; else a = 2; // warning: belongs to this inner 'if'
  a = !a == b; // warning: '!' applies only to the left of '=='
  a = !a == !b || !!a == b;
  memset(p, 0, sizeof(p)); // warning: size of the pointer 'p'
  memset(p, 0, sizeof *p);
  memset(row, 0, sizeof row);
}

// Mixed signs matter in an equality only if a negative value could pass
int f(int size) { return size != sizeof(long); }
int g(int size) { return size == 0xffffffffU; } // warning: different signs
