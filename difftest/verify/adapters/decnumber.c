/* decNumber, as libdfp installs it, for `dfpcc verify --command`. The host is little-endian.
   cc decnumber.c -I/usr/include/decnumber -ldecnumber */
#define DECNUMDIGITS 34
#include <decNumber.h>

#include "protocol.h"

/* libdfp's names for the DPD conversions, which its headers leave out. */
decNumber *__dpd64ToNumber(const void *, decNumber *);
decNumber *__dpd128ToNumber(const void *, decNumber *);
void *__dpd64FromNumber(void *, const decNumber *, decContext *);
void *__dpd128FromNumber(void *, const decNumber *, decContext *);

static const enum rounding roundings[] = {
    DEC_ROUND_HALF_EVEN, DEC_ROUND_UP,      DEC_ROUND_CEILING,   DEC_ROUND_FLOOR,
    DEC_ROUND_DOWN,      DEC_ROUND_HALF_UP, DEC_ROUND_HALF_DOWN,
};

static unsigned answer(const struct request *request, struct bits *result) {
  decContext context;
  decContextDefault(&context, request->is_wide ? DEC_INIT_DECIMAL128 : DEC_INIT_DECIMAL64);
  context.round = roundings[request->rounding];
  decNumber x[3], number;
  for (int place = 0; place < 3; place++) {
    uint64_t words[2] = {request->operands[place].low, request->operands[place].high};
    (request->is_wide ? __dpd128ToNumber : __dpd64ToNumber)(words, &x[place]);
  }
  switch (request->operation) {
  case ADD: decNumberAdd(&number, &x[0], &x[1], &context); break;
  case SUBTRACT: decNumberSubtract(&number, &x[0], &x[1], &context); break;
  case MULTIPLY: decNumberMultiply(&number, &x[0], &x[1], &context); break;
  case DIVIDE: decNumberDivide(&number, &x[0], &x[1], &context); break;
  case QUANTIZE: decNumberQuantize(&number, &x[0], &x[1], &context); break;
  default: decNumberFMA(&number, &x[0], &x[1], &x[2], &context); break;
  }
  uint64_t words[2] = {0};
  (request->is_wide ? __dpd128FromNumber : __dpd64FromNumber)(words, &number, &context);
  *result = (struct bits){words[1], words[0]};
  return (context.status & DEC_Underflow ? UNDERFLOW_FLAG : 0) |
         (context.status & DEC_Overflow ? OVERFLOW_FLAG : 0) |
         (context.status & DEC_Inexact ? INEXACT_FLAG : 0) |
         (context.status & DEC_Division_by_zero ? DIVIDE_FLAG : 0) |
         (context.status & (DEC_Invalid_operation | DEC_Division_undefined) ? INVALID_FLAG : 0);
}
