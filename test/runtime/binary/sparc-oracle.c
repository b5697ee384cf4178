/* Answers lines of `width rounding operation a-high a-low b-high b-low` with `high low flags`. */
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

typedef unsigned __int128 bits;

/* The machine is big-endian, so a narrow value sits at the end of the 128 bits. */
#define AT(type, holder) (*(volatile type *)((char *)&(holder) + 16 - sizeof(type)))

#define OPERATE(type, root)                                                                        \
  switch (operation) {                                                                             \
  case '+': AT(type, result) = AT(type, a) + AT(type, b); break;                                   \
  case '-': AT(type, result) = AT(type, a) - AT(type, b); break;                                   \
  case '*': AT(type, result) = AT(type, a) * AT(type, b); break;                                   \
  case '/': AT(type, result) = AT(type, a) / AT(type, b); break;                                   \
  case 'r': AT(type, result) = root(AT(type, a)); break;                                           \
  case 'i': AT(type, result) = AT(long, a); break;                                                 \
  case 'n': AT(type, result) = AT(long double, a); break;                                          \
  }

int main(void) {
  static const int modes[] = {FE_TONEAREST, FE_TOWARDZERO, FE_UPWARD, FE_DOWNWARD};
  int width, rounding;
  char operation;
  unsigned long w[4];
  while (scanf("%d %d %c %lx %lx %lx %lx", &width, &rounding, &operation, w, w + 1, w + 2, w + 3) ==
         7) {
    bits a, b, result = 0;
    memcpy(&a, w, 16);
    memcpy(&b, w + 2, 16);
    fesetround(modes[rounding]);
    feclearexcept(FE_ALL_EXCEPT);
    if (width == 32) OPERATE(float, sqrtf)
    if (width == 64) OPERATE(double, sqrt)
    if (width == 128) OPERATE(long double, sqrtl)
    int flags = fetestexcept(FE_ALL_EXCEPT) >> 5;
    printf("%lx %lx %d\n", (unsigned long)(result >> 64), (unsigned long)result, flags);
  }
}
