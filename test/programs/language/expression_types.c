/* The types that bit-fields, null pointer constants and redeclarations give to expressions. */
#include <assert.h>
#include <stddef.h>

#define HAS_TYPE(e, type) _Static_assert(_Generic(e, type: 1, default: 0), #e)
#define ALIGNED(n) __attribute__((aligned(n)))

static struct fields { unsigned narrow : 4, full : 32; unsigned long wide : 33; } s;
static struct { int small : 3; } t;
static const struct fields zeros = {0};
static long read_early = zeros.narrow - 1;

static void forget(int *p) { (void)p; }

static void bit_fields(void) {
  assert(({ s.narrow; }) - 1 < 0);
  assert(({ ({ s.narrow = 0; }); }) - 1 < 0);
  assert(({ s.narrow++; }) - 1 < 0);
  assert(({ int n __attribute__((cleanup(forget))) = 0; (n, s.narrow); }) - 2 < 0);
  assert(({ s.full; }) - 1 > 0);
  assert(({ s.wide; }) - 1 == (1ul << 33) - 1);
  assert((unsigned)({ s.narrow; }) - 2 > 0);
  assert(read_early == -1);
  assert(sizeof s.narrow++ == 1 && sizeof(0, s.wide) == 8);
  assert(sizeof +t.small == 4 && sizeof(1 ? t.small : t.small) == 4);
  HAS_TYPE(+t.small, int);
  HAS_TYPE((struct fields){0}.narrow - 1, int);
  HAS_TYPE(+(__typeof__((0, s.narrow)))0, int);
}

/* Beside a null pointer constant, `?:` has the type of the other arm. */
#define IS_NULL_CONSTANT(e) HAS_TYPE(n ? (e) : &n, int *)
#define IS_NOT_NULL_CONSTANT(e) HAS_TYPE(n ? (e) : &n, void *)

int n, pair[2];
enum { none };
const long zero = 0;
IS_NULL_CONSTANT(NULL);
IS_NULL_CONSTANT((void *)(none * sizeof n));
IS_NULL_CONSTANT((void *)(long)0.0);
IS_NULL_CONSTANT((void *)(1 ? 0L : (0, 0)));
IS_NULL_CONSTANT((void *)(none ? 1L / none : 0));
IS_NULL_CONSTANT((void *)offsetof(struct { int first; }, first));
IS_NULL_CONSTANT(_Generic(0, int: NULL));
IS_NOT_NULL_CONSTANT((void *)NULL);
IS_NOT_NULL_CONSTANT((void *)(char *)0);
IS_NOT_NULL_CONSTANT((void *)(long)NULL);
IS_NOT_NULL_CONSTANT((void *)(long)(0.0 + 0));
IS_NOT_NULL_CONSTANT((void *)(long)(1.0 < 0));
IS_NOT_NULL_CONSTANT((void *)(long)(0 && n));
IS_NOT_NULL_CONSTANT((void *)(1 ? 0L : n));
IS_NOT_NULL_CONSTANT((void *)zero);
IS_NOT_NULL_CONSTANT((void *)(pair - pair));
IS_NOT_NULL_CONSTANT((void *)(long)"\0"[0]);
IS_NOT_NULL_CONSTANT(1 ? NULL : NULL);
IS_NOT_NULL_CONSTANT(NULL + 0);

typedef long kept ALIGNED(32);
typedef long kept;
typedef long kept ALIGNED(16);
typedef long lowered ALIGNED(2);
typedef long lowered;
typedef long natural;
typedef long natural ALIGNED(2);
typedef struct later early ALIGNED(2);
struct later { long m; };
_Static_assert(_Alignof(kept) == 32 && _Alignof(lowered) == 2, "");
_Static_assert(_Alignof(natural) == 8 && _Alignof(early) == 8, "");

extern long raised;
char before = 1;
kept raised = 1;
extern lowered restored;
long restored;
_Static_assert(__alignof__(raised) == 32 && __alignof__(restored) == 8, "");
_Static_assert(_Alignof(__typeof__((kept)0 + 1)) == 8, "");

/* After a `*`, the attribute belongs to that pointer type. */
_Static_assert(sizeof(struct { char c; int *ALIGNED(16) *p; }) == 16, "");
_Static_assert(sizeof(struct { char c; int *ALIGNED(16) p; }) == 32, "");
_Static_assert(sizeof(struct { char c; int *ALIGNED(2) p; }) == 10, "");

enum mask { low = 1, high = 0x100000000 };
HAS_TYPE(low, int);
HAS_TYPE(u8"text"[0], char);

int main(void) {
  bit_fields();
  volatile size_t address = (size_t)&raised;
  assert(address % 32 == 0);
}
