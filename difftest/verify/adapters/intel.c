/* Intel's library, in its own encoding: `dfpcc verify --encoding bid --command ./a.out`.
   cc intel.c -lbidgcc000 -lm */
#include <stddef.h>

#include <bid_conf.h>
#include <bid_functions.h>

#include "protocol.h"

/* By DFSR code. The library has neither away from zero nor ties toward zero. */
static const _IDEC_round roundings[] = {
    [0] = BID_ROUNDING_TO_NEAREST, [2] = BID_ROUNDING_UP,        [3] = BID_ROUNDING_DOWN,
    [4] = BID_ROUNDING_TO_ZERO,    [5] = BID_ROUNDING_TIES_AWAY,
};

typedef union {
  bits all;
  BID_UINT32 s;
  BID_UINT64 d;
  BID_UINT128 q;
  BID_SINT64 x;
  float b32;
  double b64;
} value;

#define ROW(name, member, call)                                                                    \
  if (strcmp(request->mnemonic, "df" #name) == 0) {                                                \
    result->member = call;                                                                         \
    return sizeof result->member;                                                                  \
  }

#define ORDER(name, w) (!name(b.w, a.w) ? 1 : !name(a.w, b.w) ? 2 : 0)

#define ROWS(w, bid)                                                                               \
  ROW(add##w, w, bid##_add(a.w, b.w, mode, flags))                                                 \
  ROW(sub##w, w, bid##_sub(a.w, b.w, mode, flags))                                                 \
  ROW(mul##w, w, bid##_mul(a.w, b.w, mode, flags))                                                 \
  ROW(div##w, w, bid##_div(a.w, b.w, mode, flags))                                                 \
  ROW(madd##w, w, bid##_fma(a.w, b.w, c.w, mode, flags))                                           \
  ROW(quant##w, w, bid##_quantize(a.w, b.w, mode, flags))                                          \
  ROW(sqrt##w, w, bid##_sqrt(a.w, mode, flags))                                                    \
  ROW(mod##w, w, bid##_fmod(a.w, b.w, flags))                                                      \
  ROW(rem##w, w, bid##_rem(a.w, b.w, flags))                                                       \
  ROW(rint##w, w, bid##_round_integral_exact(a.w, mode, flags))                                    \
  ROW(nearbyint##w, w, bid##_nearbyint(a.w, mode, flags))                                          \
  ROW(ceil##w, w, bid##_round_integral_positive(a.w, flags))                                       \
  ROW(floor##w, w, bid##_round_integral_negative(a.w, flags))                                      \
  ROW(trunc##w, w, bid##_round_integral_zero(a.w, flags))                                          \
  ROW(round##w, w, bid##_round_integral_nearest_away(a.w, flags))                                  \
  ROW(roundeven##w, w, bid##_round_integral_nearest_even(a.w, flags))                              \
  ROW(scalb##w, w, bid##_scalbn(a.w, b.x, mode, flags))                                            \
  ROW(logb##w, w, bid##_logb(a.w, flags))                                                          \
  ROW(nextup##w, w, bid##_nextup(a.w, flags))                                                      \
  ROW(nextdown##w, w, bid##_nextdown(a.w, flags))                                                  \
  ROW(total##w, x, ORDER(bid##_totalOrder, w))                                                     \
  ROW(totalmag##w, x, ORDER(bid##_totalOrderMag, w))                                               \
  ROW(samequant##w, x, bid##_sameQuantum(a.w, b.w))                                                \
  ROW(class##w, x, bid##_class(a.w))                                                               \
  ROW(parse##w, w, bid##_from_string(request->words[0], mode, flags))                              \
  ROW(w##tox, x, bid##_to_int64_int(a.w, flags))                                                   \
  ROW(w##tob32, b32, bid##_to_binary32(a.w, mode, flags))                                          \
  ROW(w##tob64, b64, bid##_to_binary64(a.w, mode, flags))                                          \
  ROW(b32to##w, w, binary32_to_##bid(a.b32, mode, flags))                                          \
  ROW(b64to##w, w, binary64_to_##bid(a.b64, mode, flags))

/* Gives the size of the result. */
static int operate(struct request *request, value *result, _IDEC_flags *flags) {
  _IDEC_round mode = roundings[request->rounding];
  value a = {request->operands[0]}, b = {request->operands[1]}, c = {request->operands[2]};
  ROWS(d, bid64)
  ROWS(q, bid128)
  ROWS(s, bid32)
  ROW(xtos, s, bid32_from_int64(a.x, mode, flags))
  ROW(xtod, d, bid64_from_int64(a.x, mode, flags))
  ROW(xtoq, q, bid128_from_int64(a.x))
  ROW(stod, d, bid32_to_bid64(a.s, flags))
  ROW(stoq, q, bid32_to_bid128(a.s, flags))
  ROW(dtoq, q, bid64_to_bid128(a.d, flags))
  ROW(dtos, s, bid64_to_bid32(a.d, mode, flags))
  ROW(qtos, s, bid128_to_bid32(a.q, mode, flags))
  ROW(qtod, d, bid128_to_bid64(a.q, mode, flags))
  return 0;
}

static void compute(struct request *request, struct answer *answer) {
  value result = {0};
  _IDEC_flags flags = 0;
  answer->size = operate(request, &result, &flags);
  answer->result = result.all;
  answer->flags = (flags & BID_UNDERFLOW_EXCEPTION ? UNDERFLOW_FLAG : 0) |
                  (flags & BID_OVERFLOW_EXCEPTION ? OVERFLOW_FLAG : 0) |
                  (flags & BID_INEXACT_EXCEPTION ? INEXACT_FLAG : 0) |
                  (flags & BID_ZERO_DIVIDE_EXCEPTION ? DIVIDE_FLAG : 0) |
                  (flags & BID_INVALID_EXCEPTION ? INVALID_FLAG : 0);
}
