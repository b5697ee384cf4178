/* The loop that the adapters share: one request a line in, one answer a line out. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* The flags as DFSR has them. */
enum {
  UNDERFLOW_FLAG = 1,
  OVERFLOW_FLAG = 2,
  INVALID_FLAG = 4,
  INEXACT_FLAG = 8,
  DIVIDE_FLAG = 16,
};

enum operation { ADD, SUBTRACT, MULTIPLY, DIVIDE, FMA, FMS, QUANTIZE, OPERATION_COUNT };

static const char *const stems[OPERATION_COUNT] = {"add",  "sub",  "mul",  "div",
                                                   "madd", "msub", "quant"};

/* A decimal64 in DPD has only the low word. */
struct bits {
  uint64_t high, low;
};

struct request {
  enum operation operation;
  bool is_wide;
  int rounding;
  struct bits operands[3];
};

/* Each adapter defines this. It gives the flags. */
static unsigned answer(const struct request *request, struct bits *result);

static bool find_operation(const char *mnemonic, struct request *request) {
  request->is_wide = mnemonic[strlen(mnemonic) - 1] == 'q';
  for (request->operation = 0; request->operation < OPERATION_COUNT; request->operation++) {
    char name[16];
    sprintf(name, "df%s%c", stems[request->operation], request->is_wide ? 'q' : 'd');
    if (strcmp(name, mnemonic) == 0) return true;
  }
  return false;
}

/* Neither library has a fused subtraction. Its addend is negated, unless that is a NaN. */
static void negate_addend(struct request *request) {
  uint64_t *top = request->is_wide ? &request->operands[2].high : &request->operands[2].low;
  if ((*top >> 58 & 31) != 31) *top ^= UINT64_C(1) << 63;
  request->operation = FMA;
}

int main(void) {
  char mnemonic[16];
  struct request request = {0};
  while (scanf("%15s %d", mnemonic, &request.rounding) == 2) {
    if (!find_operation(mnemonic, &request)) {
      fprintf(stderr, "this adapter has no %s\n", mnemonic);
      return 1;
    }
    for (struct bits *operand = request.operands; operand < request.operands + 3; operand++) {
      if (request.is_wide && scanf("%16" SCNx64, &operand->high) != 1) return 1;
      if (scanf("%16" SCNx64, &operand->low) != 1) return 1;
    }
    if (request.operation == FMS) negate_addend(&request);
    struct bits result;
    unsigned flags = answer(&request, &result);
    if (request.is_wide) printf("%016" PRIx64, result.high);
    printf("%016" PRIx64 " %02x\n", result.low, flags);
  }
  return 0;
}
