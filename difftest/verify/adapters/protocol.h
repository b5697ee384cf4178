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

/* The host is little-endian, so a narrower value is the first bytes of this. */
typedef unsigned __int128 bits;

struct request {
  char mnemonic[32];
  int rounding;
  char words[3][1024];
  bits operands[3];
};

struct answer {
  bits result;
  /* The result's, in bytes. It stays 0 for an operation that the library lacks. */
  int size;
  unsigned flags;
};

/* Each adapter defines this. */
static void compute(struct request *request, struct answer *answer);

/* Whether the mnemonic is `df`, this stem, and a letter for the format. */
static bool has_stem(const struct request *request, const char *stem) {
  size_t length = strlen(stem);
  return strncmp(request->mnemonic + 2, stem, length) == 0 &&
         strlen(request->mnemonic) == length + 3;
}

static bits read_bits(const char *word) {
  bits value = 0;
  for (; *word; word++) value = value << 4 | (*word <= '9' ? *word - '0' : *word - 'a' + 10);
  return value;
}

/* Neither library has a fused subtraction. Its addend is negated, unless that is a NaN. */
static void turn_into_fused_sum(struct request *request) {
  int width = 4 * strlen(request->words[2]);
  if ((request->operands[2] >> (width - 6) & 31) != 31) {
    request->operands[2] ^= (bits)1 << (width - 1);
  }
  memcpy(request->mnemonic, "dfmadd", 6);
}

int main(void) {
  static struct request request;
  while (scanf("%31s %d %1023s %1023s %1023s", request.mnemonic, &request.rounding,
               request.words[0], request.words[1], request.words[2]) == 5) {
    for (int at = 0; at < 3; at++) request.operands[at] = read_bits(request.words[at]);
    if (has_stem(&request, "msub")) turn_into_fused_sum(&request);
    struct answer answer = {0};
    compute(&request, &answer);
    if (answer.size == 16) printf("%016" PRIx64, (uint64_t)(answer.result >> 64));
    if (answer.size == 0) puts("skip");
    else printf("%0*" PRIx64 " %02x\n", answer.size == 4 ? 8 : 16, (uint64_t)answer.result,
                answer.flags);
  }
  return 0;
}
