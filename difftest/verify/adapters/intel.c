/* Intel's BID library, for `dfpcc verify --command`. The host is little-endian.
   cc intel.c -lbidgcc000 */
#include <stddef.h>

#include <bid_conf.h>
#include <bid_functions.h>

#include "protocol.h"

/* By DFSR code. The library has neither away from zero nor ties toward zero. */
static const _IDEC_round roundings[] = {
    [0] = BID_ROUNDING_TO_NEAREST, [2] = BID_ROUNDING_UP,        [3] = BID_ROUNDING_DOWN,
    [4] = BID_ROUNDING_TO_ZERO,    [5] = BID_ROUNDING_TIES_AWAY,
};

#define OPERATE(prefix, x)                                                                         \
  (operation == ADD        ? prefix##_add(x[0], x[1], mode, &flags)                                \
   : operation == SUBTRACT ? prefix##_sub(x[0], x[1], mode, &flags)                                \
   : operation == MULTIPLY ? prefix##_mul(x[0], x[1], mode, &flags)                                \
   : operation == DIVIDE   ? prefix##_div(x[0], x[1], mode, &flags)                                \
   : operation == QUANTIZE ? prefix##_quantize(x[0], x[1], mode, &flags)                           \
                           : prefix##_fma(x[0], x[1], x[2], mode, &flags))

/* The library's conversion from DPD can take a quiet NaN for a signalling one when bits that it
   should ignore are set. They are cleared, since the arithmetic is what is under test. */
static uint64_t without_ignored_bits(uint64_t top, int ignored) {
  uint64_t mask = ((UINT64_C(1) << ignored) - 1) << (57 - ignored);
  return (top >> 58 & 31) == 31 ? top & ~mask : top;
}

static unsigned answer(const struct request *request, struct bits *result) {
  enum operation operation = request->operation;
  _IDEC_round mode = roundings[request->rounding];
  _IDEC_flags flags = 0;
  const struct bits *operands = request->operands;
  if (request->is_wide) {
    BID_UINT128 x[3];
    for (int place = 0; place < 3; place++) {
      uint64_t high = without_ignored_bits(operands[place].high, 11);
      x[place] = bid_dpd_to_bid128((BID_UINT128){{operands[place].low, high}});
    }
    BID_UINT128 packed = bid_to_dpd128(OPERATE(bid128, x));
    *result = (struct bits){packed.w[1], packed.w[0]};
  } else {
    BID_UINT64 x[3];
    for (int place = 0; place < 3; place++) {
      x[place] = bid_dpd_to_bid64(without_ignored_bits(operands[place].low, 7));
    }
    *result = (struct bits){0, bid_to_dpd64(OPERATE(bid64, x))};
  }
  return (flags & BID_UNDERFLOW_EXCEPTION ? UNDERFLOW_FLAG : 0) |
         (flags & BID_OVERFLOW_EXCEPTION ? OVERFLOW_FLAG : 0) |
         (flags & BID_INEXACT_EXCEPTION ? INEXACT_FLAG : 0) |
         (flags & BID_ZERO_DIVIDE_EXCEPTION ? DIVIDE_FLAG : 0) |
         (flags & BID_INVALID_EXCEPTION ? INVALID_FLAG : 0);
}
