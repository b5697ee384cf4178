/* From C23 on, the headers choose these forms, which take "0b" as a prefix. */

#define HAS_BINARY_PREFIX true
#include "strtol.h"

DEFINE_PARSER(long, __isoc23_strtol, true)
DEFINE_PARSER(long long, __isoc23_strtoll, true)
DEFINE_PARSER(intmax_t, __isoc23_strtoimax, true)
DEFINE_PARSER(unsigned long, __isoc23_strtoul, false)
DEFINE_PARSER(unsigned long long, __isoc23_strtoull, false)
DEFINE_PARSER(uintmax_t, __isoc23_strtoumax, false)
