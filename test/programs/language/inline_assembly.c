/* Each kind of asm operand. */
#include <assert.h>

int main(void) {
  long sum, counter = 5, cell = 0, source = 42;
  double product;
  __asm__("add %1, %2, %0" : "=r"(sum) : "r"(counter), "I"(10));
  assert(sum == 15);
  __asm__("stx %[in], %[out]\n\tinc %[count]"
          : [out] "=m"(cell), [count] "+r"(counter)
          : [in] "r"(sum));
  assert(cell == 15 && counter == 6);
  __asm__("ldx %2, %0\n\tadd %1, %0, %1" : "=&r"(sum), "=r"(counter) : "m"(source), "1"(100L));
  assert(sum == 42 && counter == 142);
  __asm__("fmuld %1, %2, %0" : "=e"(product) : "e"(1.5), "f"(4.0));
  assert(product == 6);
  register long fixed __asm__("o3") = 9;
  __asm__ volatile("add %%o3, %%o3, %0" : "=r"(sum) : "r"(fixed) : "cc", "memory");
  assert(sum == 18);
  return 0;
}
