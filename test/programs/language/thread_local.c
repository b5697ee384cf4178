#include <assert.h>
#include <stdint.h>
#include <string.h>

extern __thread int total;
_Thread_local int total = 40;
static __thread char name[6000] = "dfpcc";
static __thread struct { char c; _Alignas(256) long aligned; } zeros;
static __thread const char *const text = "text";
static int seen_early;

__attribute__((constructor)) static void early(void) { seen_early = total; }

static int next(void) {
  static _Thread_local int count;
  return ++count;
}

int main(void) {
  int *pointer = &total;
  for (int step = 0; step < 2; step++) *pointer += next();
  assert(total == 43 && seen_early == 40);
  name[5999] = 1;
  assert(strcmp(name, "dfpcc") == 0 && name[5998] == 0 && strcmp(text, "text") == 0);
  volatile uintptr_t address = (uintptr_t)&zeros.aligned;
  assert(zeros.aligned == 0 && address % 256 == 0);
}
