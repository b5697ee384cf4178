/* The shapes that single passes look for, at the edges of where each may apply. */
#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define OPAQUE __attribute__((noinline))

static volatile int zero;

OPAQUE int narrow_trips(unsigned char from, int bound) {
  int trips = 0;
  for (unsigned char i = from; i < bound && trips < 1000; i++) trips++;
  for (signed char i = 120; i > 0; i += 3) trips++;
  for (unsigned char i = from; i != 0; i--) trips++;
  return trips;
}

OPAQUE int ranges(int c) {
  return ((c >= -3) & (c < 5)) + 2 * ((c < 10) | (c > INT_MAX - 1)) + 4 * (c == 'e' || c == 'E') +
         8 * (c != -1 && c != 0);
}

/* 1 for an integer, 3 for a number with a fraction, and anything else for the rest. */
OPAQUE int scan(const char *text, int *digits) {
  int state = 0;
  for (; *text && state != 4; text++) {
    int is_digit = *text >= '0' && *text <= '9';
    *digits += is_digit;
    switch (state) {
    case 0: state = is_digit ? 1 : 4; break;
    case 1: if (!is_digit) state = *text == '.' ? 2 : 4; break;
    case 2: state = is_digit ? 3 : 4; break;
    case 3: if (!is_digit) state = 4; break;
    }
  }
  return state;
}

OPAQUE long table(long key) {
  switch (key) {
  case -2: return -200;
  case -1: return 7;
  case 1: return 1L << 31;
  case 3: case 4: return 0;
  default: return 99;
  }
}

OPAQUE const char *name(unsigned key) {
  const char *text = "none";
  switch (key) {
  case 1: text = "one"; break;
  case 2: text = "two"; break;
  case 3: text = "three"; break;
  case 5: text = "five"; break;
  }
  return text;
}

OPAQUE void count_members(int c, volatile int *count) {
  switch (c) {
  case -9: case -8: case 0: case 20: case 54: ++*count;
  }
}

static void branches(void) {
  assert(narrow_trips(250, 255) == 5 + 3 + 250 && narrow_trips(250, 256) == 1000 + 3 + 250);
  assert(ranges(-4) == 10 && ranges(-3) == 11 && ranges(-1) == 3 && ranges(0) == 3);
  assert(ranges(4) == 11 && ranges(5) == 10 && ranges('E') == 12 && ranges(INT_MAX) == 10);
  int digits = 0, members = 0;
  assert(scan("120", &digits) == 1 && scan("12.50", &digits) == 3 && scan("1.", &digits) == 2);
  assert(scan("1x23", &digits) == 4 && scan("", &digits) == 0 && digits == 9);
  assert(table(-3) == 99 && table(-2) == -200 && table(0) == 99 && table(1) == 1L << 31);
  assert(table(4) == 0 && table(5) == 99 && table(1L << 32) == 99 && table(LONG_MIN) == 99);
  assert(name(3)[1] == 'h' && *name(4) == 'n' && *name(5) == 'f' && *name(-1) == 'n');
  for (int c = -200; c < 200; c++) count_members(c, &members);
  assert(members == 5);
}

static short from[40], to[40];

OPAQUE void spread(char *bytes, int count) {
  for (int i = 0; i < count; i++) bytes[i + 1] = bytes[i];
}

OPAQUE long counted(int start, int end, unsigned long bits) {
  long total = 0;
  for (int i = start; i <= end; i += 3) total += 5;
  for (unsigned i = end; i > (unsigned)start; i--) total += 1000;
  for (; bits; bits &= bits - 1) total += 1000000;
  return total;
}

OPAQUE void accumulate(int *total, const int *terms, unsigned step, unsigned count) {
  for (unsigned i = 0; i < count; i++) *total += terms[i * step + 2];
}

static void loops(void) {
  int count = 30 + zero;
  for (int i = 0; i < count; i++) from[i] = -1;
  for (int i = 0; i < count - 10; i++) from[i] = 0x0102;
  for (int i = 1; i <= count; i++) to[i] = from[i - 1];
  assert(to[0] == 0 && to[20] == 0x0102 && to[21] == -1 && to[30] == -1 && to[31] == 0);
  char text[] = "abcde";
  spread(text, 3);
  assert(strcmp(text, "aaaae") == 0);
  assert(counted(1, 7, 0) == 6015 && counted(1, 6, -1) == 64005010 && counted(7, 1, 8) == 1000000);
  int terms[] = {1, 10, 100};
  accumulate(&terms[1], terms, -1, 3);
  assert(terms[1] == 221);
}

static int setting = 3;
OPAQUE static int scaled(int x, signed char factor) { return x * factor * setting; }
OPAQUE static int peek(const int *place) { return *place; }
OPAQUE static int peek_volatile(void) { return zero; }
static int depth(int n) { return n < 2 ? n : depth(n - 1) - depth(n - 2) + 1; }

static void calls(void) {
  int x = 1 + zero, sum = peek(&x) + peek(&x);
  for (; x < 4; x++) sum += peek(&x);
  assert(sum == 8 && scaled(x, -2) + scaled(1, -2) == -30 && depth(9 + zero) == 2);
  sum = peek_volatile();
  zero = 5;
  assert(peek_volatile() - sum == 5);
  zero = 0;

  char *text = malloc(16), *other = calloc(16, 1);
  strcat(strcpy(text, "ab"), "cd");
  for (size_t i = 0; i < strlen(text); i++) other[i] = text[i], text[2] = 0;
  assert(strcmp(other, "ab") == 0 && abs(zero - 4) == 4 && labs(zero + 4L) == 4);
  errno = 0;
  assert(sqrt(zero + 2.25) == 1.5 && errno == 0);
  assert(isnan(sqrt(zero - 1.0)) && errno == EDOM);
}

int main(void) {
  branches();
  loops();
  calls();
  return 0;
}
