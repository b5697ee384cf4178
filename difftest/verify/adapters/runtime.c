/* Serves the C runtime to `dfpcc verify`, on the simulator. Requests and answers are binary
   records. A request names its operation by the place of its mnemonic among the arguments. */
#include <fenv.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#ifdef __DECIMAL_BID_FORMAT__
#define HELPER(name) __bid_##name
#else
#define HELPER(name) __dpd_##name
#endif

typedef union {
  _Decimal32 s;
  _Decimal64 d;
  _Decimal128 q;
  float b32;
  double b64;
  long double b128;
  long integer;
} value;

struct request {
  int string_records, operation; /* the former follow this record, and its answer's too */
  long rounding;
  value x[3];
};

struct answer {
  value result;
  long flags;
};

/* A software build calls the helpers by name, so that the compiler has no say in what is tested. */
#define DECLARE(type, mode)                                                                        \
  type HELPER(add##mode##3)(type, type), HELPER(sub##mode##3)(type, type);                         \
  type HELPER(mul##mode##3)(type, type), HELPER(div##mode##3)(type, type);                         \
  type HELPER(quantize##mode##3)(type, type);                                                      \
  type HELPER(fma##mode##4)(type, type, type), HELPER(fms##mode##4)(type, type, type);             \
  type HELPER(fnma##mode##4)(type, type, type), HELPER(fnms##mode##4)(type, type, type);           \
  int HELPER(compare##mode##2)(type, type), HELPER(lt##mode##2)(type, type)

DECLARE(_Decimal64, dd);
DECLARE(_Decimal128, td);
_Decimal64 HELPER(floatdidd)(long);
long HELPER(fixdddi)(_Decimal64);

/* A hardware build gets what the compiler makes of the operation: an instruction, a sequence of
   them, or a helper that uses the unit. */
#ifdef __DFP_HARD__
#define BINARY(name, operator, a, b) ((a) operator (b))
#define QUANTIZE(mode, width, a, b) quantized##width(a, b)
#define ORDER(mode, a, b) ((a) == (b) ? 0 : isless(a, b) ? 1 : isgreater(a, b) ? 2 : 3)
#define IS_LESS(mode, a, b) ((a) < (b))
#define FROM_INTEGER(a) ((_Decimal64)(a))
#define TO_INTEGER(a) ((long)(a))
#else
static long condition_code(int order) { return order == 2 ? 3 : order > 0 ? 2 : -order; }
#define BINARY(name, operator, a, b) HELPER(name)(a, b)
#define QUANTIZE(mode, width, a, b) HELPER(quantize##mode##3)(a, b)
#define ORDER(mode, a, b) condition_code(HELPER(compare##mode##2)(a, b))
#define IS_LESS(mode, a, b) (HELPER(lt##mode##2)(a, b) < 0)
#define FROM_INTEGER(a) HELPER(floatdidd)(a)
#define TO_INTEGER(a) HELPER(fixdddi)(a)
#endif

#define ROWS(w, mode, width, row)                                                                  \
  row(dfadd##w, w, BINARY(add##mode##3, +, x[0].w, x[1].w))                                        \
  row(dfsub##w, w, BINARY(sub##mode##3, -, x[0].w, x[1].w))                                        \
  row(dfmul##w, w, BINARY(mul##mode##3, *, x[0].w, x[1].w))                                        \
  row(dfdiv##w, w, BINARY(div##mode##3, /, x[0].w, x[1].w))                                        \
  row(dfquant##w, w, QUANTIZE(mode, width, x[0].w, x[1].w))                                        \
  row(dfmadd##w, w, HELPER(fma##mode##4)(x[0].w, x[1].w, x[2].w))                                  \
  row(dfmsub##w, w, HELPER(fms##mode##4)(x[0].w, x[1].w, x[2].w))                                  \
  row(dfnmadd##w, w, HELPER(fnma##mode##4)(x[0].w, x[1].w, x[2].w))                                \
  row(dfnmsub##w, w, HELPER(fnms##mode##4)(x[0].w, x[1].w, x[2].w))                                \
  row(dfsqrt##w, w, sqrtd##width(x[0].w))                                                          \
  row(dfcmp##w, integer, ORDER(mode, x[0].w, x[1].w))                                              \
  row(dfcmpe##w, integer, IS_LESS(mode, x[0].w, x[1].w) ? 1 : ORDER(mode, x[0].w, x[1].w))

#ifdef WHOLE_LIBRARY
#include "library.h"
#else
#define LIBRARY_ROWS(row)
#endif

#define OPERATIONS(row)                                                                            \
  ROWS(d, dd, 64, row)                                                                             \
  ROWS(q, td, 128, row)                                                                            \
  LIBRARY_ROWS(row)                                                                                \
  row(dfxtod, d, FROM_INTEGER(x[0].integer))                                                       \
  row(dfdtox, integer, TO_INTEGER(x[0].d))

#define DEFINE(mnemonic, member, expression)                                                       \
  static void run_##mnemonic(const value *x, value *result) { result->member = expression; }
OPERATIONS(DEFINE)

typedef void routine(const value *x, value *result);

#define LIST(mnemonic, member, expression) {#mnemonic, run_##mnemonic},
static const struct {
  const char *mnemonic;
  routine *run;
} table[] = {OPERATIONS(LIST)};

enum { TABLE_SIZE = sizeof table / sizeof *table, BATCH = 256 };

static long dfsr_flags(int raised) {
  return (raised & FE_UNDERFLOW ? 1 : 0) | (raised & FE_OVERFLOW ? 2 : 0) |
         (raised & FE_INVALID ? 4 : 0) | (raised & FE_INEXACT ? 8 : 0) |
         (raised & FE_DIVBYZERO ? 16 : 0);
}

int main(int argc, char **argv) {
  routine *routines[argc];
  static struct request requests[BATCH];
  static struct answer answers[BATCH];
  for (int code = 0; code < argc - 1; code++) {
    for (int row = 0; row < TABLE_SIZE; row++) {
      if (strcmp(table[row].mnemonic, argv[code + 1]) == 0) routines[code] = table[row].run;
    }
  }
  for (long size; (size = read(0, requests, sizeof requests)) > 0;) {
    long count = size / sizeof *requests;
    for (long at = 0; at < count; at += 1 + requests[at].string_records) {
      fe_dec_setround(requests[at].rounding);
      feclearexcept(FE_ALL_EXCEPT);
      routines[requests[at].operation](requests[at].x, &answers[at].result);
      answers[at].flags = dfsr_flags(fetestexcept(FE_ALL_EXCEPT));
    }
    write(1, answers, count * sizeof *answers);
  }
  return 0;
}
