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

static void compute(struct request *request, struct answer *answer) {
  bool is_wide = strlen(request->words[0]) == 32;
  decContext context;
  decContextDefault(&context, is_wide ? DEC_INIT_DECIMAL128 : DEC_INIT_DECIMAL64);
  context.round = roundings[request->rounding];
  decNumber x[3], number;
  for (int place = 0; place < 3; place++) {
    (is_wide ? __dpd128ToNumber : __dpd64ToNumber)(&request->operands[place], &x[place]);
  }
  if (has_stem(request, "add")) decNumberAdd(&number, &x[0], &x[1], &context);
  else if (has_stem(request, "sub")) decNumberSubtract(&number, &x[0], &x[1], &context);
  else if (has_stem(request, "mul")) decNumberMultiply(&number, &x[0], &x[1], &context);
  else if (has_stem(request, "div")) decNumberDivide(&number, &x[0], &x[1], &context);
  else if (has_stem(request, "quant")) decNumberQuantize(&number, &x[0], &x[1], &context);
  else if (has_stem(request, "madd")) decNumberFMA(&number, &x[0], &x[1], &x[2], &context);
  else return;
  (is_wide ? __dpd128FromNumber : __dpd64FromNumber)(&answer->result, &number, &context);
  uint32_t status = context.status;
  answer->size = is_wide ? 16 : 8;
  answer->flags = (status & DEC_Underflow ? UNDERFLOW_FLAG : 0) |
                  (status & DEC_Overflow ? OVERFLOW_FLAG : 0) |
                  (status & DEC_Inexact ? INEXACT_FLAG : 0) |
                  (status & DEC_Division_by_zero ? DIVIDE_FLAG : 0) |
                  (status & (DEC_Invalid_operation | DEC_Division_undefined) ? INVALID_FLAG : 0);
}
