/* Binary floating conversions and comparisons, on values known only at run time. */
#include <assert.h>

static volatile double half = 0.5, zero = 0;
static volatile unsigned long huge = 0xfffffffffffff800;
static volatile unsigned large = 4000000000;

int main(void) {
  double nan = zero / zero;
  assert((double)huge == 0x1.fffffffffffffp63 && (unsigned long)(double)huge == huge);
  assert((float)large == 4e9f && (unsigned)(large + half) == large);
  assert((long double)huge + 1 == 0xfffffffffffff801p0L);
  assert((signed char)(-100 - half) == -100 && (unsigned short)(65535 + half) == 65535);
  assert((float)(half / 5) == 0.1f && (long double)(half / 5) != 0.1L);
  assert((_Bool)half && !zero && !-zero && nan && 1 / -zero < 0);
  assert(!(nan < 1) && !(nan >= 1) && nan != nan && __builtin_isunordered(nan, half));
  float step = half;
  assert(step++ == 0.5f && (step *= 3) == 4.5f && --step == 3.5f);
  return 0;
}
