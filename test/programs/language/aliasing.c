/* Each way to pun types that must work although the optimiser tells objects apart by type. The two
   pointers of every function hold one address, which the compiler cannot see. */
#include <assert.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define OPAQUE __attribute__((noinline))
static void *volatile memory;

/* `read` must notice `write`, in straight code and in a loop. */
#define NOTICES(name, first, second, read, write)  \
  OPAQUE int name##_once(first, second) {          \
    long before = read;                            \
    write;                                         \
    return read != before;                         \
  }                                                \
  OPAQUE int name##_looped(first, second, int n) { \
    int set = 0;                                   \
    for (int i = 0; i < n; i++) {                  \
      set += read != 0;                            \
      write;                                       \
    }                                              \
    return set;                                    \
  }
#define CHECK(name)                    \
  memset(memory, 0, 16);               \
  assert(name##_once(memory, memory)); \
  memset(memory, 0, 16);               \
  assert(name##_looped(memory, memory, 20) == 19)

enum colour { red, green };
enum __attribute__((may_alias)) loose_colour { blue, black };
typedef short __attribute__((may_alias)) loose;
typedef loose looser;
typedef short loose_pair[2] __attribute__((may_alias));
struct __attribute__((may_alias)) loose_record { short s; };
struct plain { short s; };
typedef struct plain __attribute__((may_alias)) loose_plain;
union both { long l; short s; short parts[4]; struct plain inner; };
struct anonymous { union { long l; short s; }; };
struct fields { int whole : 32; };
struct __attribute__((packed, aligned(8))) packed { int i; };

NOTICES(sign, long *a, unsigned long *b, *a, *b = 1)
NOTICES(same_size, long *a, long long *b, *a, *b = 1)
NOTICES(enumeration, unsigned *a, enum colour *b, *a, *b = green)
NOTICES(pointers, char **a, void **b, (long)*a, *b = b)
NOTICES(character, long *a, char *b, *a, *b = 1)
NOTICES(character_read, unsigned char *a, long *b, *a, *b = -1)
NOTICES(boolean, long *a, _Bool *b, *a, *b = 1)
NOTICES(union_member, union both *a, union both *b, a->l, b->s = 1)
NOTICES(union_array, long *a, union both *b, *a, b->parts[1] = 1)
NOTICES(union_record, long *a, union both *b, *a, b->inner.s = 1)
NOTICES(anonymous_union, long *a, struct anonymous *b, *a, b->s = 1)
NOTICES(bit_field, long *a, struct fields *b, *a, b->whole = 1)
NOTICES(packed_member, long *a, struct packed *b, *a, b->i = 1)
NOTICES(attribute, long *a, loose *b, *a, *b = 1)
NOTICES(attribute_twice, looser *a, long *b, *a, *b = -1)
NOTICES(attribute_array, long *a, loose_pair *b, *a, (*b)[1] = 1)
NOTICES(attribute_record, long *a, struct loose_record *b, *a, b->s = 1)
NOTICES(attribute_typedef, long *a, loose_plain *b, *a, b->s = 1)
NOTICES(attribute_enum, long *a, enum loose_colour *b, *a, *b = black)
NOTICES(block_copy, long *a, struct plain *b, *a, *b = (struct plain){1})
NOTICES(library_copy, long *a, short *b, *a, memcpy(b, &(short){1}, sizeof *b))
NOTICES(cast, double *a, double *b, *(long *)a, *b = 1)
NOTICES(cast_index, long *a, long *b, *a, ((short *)b)[1] = 1)
NOTICES(cast_member, long *a, long *b, *a, ((struct plain *)b)->s = 1)
NOTICES(cast_chosen, long *a, long *b, *a, *(a ? (short *)b : (short *)a) = 1)

OPAQUE long same_base(long *whole) {
  short *part = (short *)whole;
  *whole = 0;
  part[3] = 5;
  return *whole;
}

long object;
OPAQUE long same_object(int index) {
  short *part = (short *)&object;
  object = 0;
  part[index] = 5;
  return object;
}

OPAQUE long unnamed(int count, ...) {
  va_list list;
  va_start(list, count);
  long sum = va_arg(list, struct plain).s;
  sum += va_arg(list, int);
  va_end(list);
  return sum;
}

/* Allocated memory takes the type of each store (6.5p6), so every store must land, in order. */
OPAQUE void restore(long *a, double *b) {
  *a = 1;
  *b = 2;
  *a = 1;
}

OPAQUE void alternate(long *a, double *b, int n) {
  for (int i = 0; i < n; i++) {
    *a = i;
    *b = i;
  }
}

OPAQUE void *retype(long *a, void **b, void **c, long bits) {
  void *before = *c;
  *a = bits;
  *b = (void *)bits;
  return before ? before : *c;
}

int main(void) {
  memory = malloc(16);
  CHECK(sign);
  CHECK(same_size);
  CHECK(enumeration);
  CHECK(pointers);
  CHECK(character);
  CHECK(character_read);
  CHECK(boolean);
  CHECK(union_member);
  CHECK(union_array);
  CHECK(union_record);
  CHECK(anonymous_union);
  CHECK(bit_field);
  CHECK(packed_member);
  CHECK(attribute);
  CHECK(attribute_twice);
  CHECK(attribute_array);
  CHECK(attribute_record);
  CHECK(attribute_typedef);
  CHECK(attribute_enum);
  CHECK(block_copy);
  CHECK(library_copy);
  CHECK(cast);
  CHECK(cast_index);
  CHECK(cast_member);
  CHECK(cast_chosen);
  assert(same_base(memory) == 5 && same_object(3) == 5);
  assert(unnamed(2, (struct plain){3}, 4) == 7);
  restore(memory, memory);
  assert(*(long *)memory == 1);
  alternate(memory, memory, 20);
  assert(*(double *)memory == 19);
  *(void **)memory = 0;
  assert(retype(memory, memory, memory, 8) == (void *)8);
}
