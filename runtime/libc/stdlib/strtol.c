#define HAS_BINARY_PREFIX false
#include "strtol.h"

DEFINE_PARSER(long, strtol, true)
DEFINE_PARSER(long long, strtoll, true)
DEFINE_PARSER(intmax_t, strtoimax, true)
DEFINE_PARSER(unsigned long, strtoul, false)
DEFINE_PARSER(unsigned long long, strtoull, false)
DEFINE_PARSER(uintmax_t, strtoumax, false)

PUBLIC int atoi(const char *text) { return parse(text, NULL, 10, true); }
PUBLIC long atol(const char *text) { return parse(text, NULL, 10, true); }
PUBLIC long long atoll(const char *text) { return parse(text, NULL, 10, true); }
