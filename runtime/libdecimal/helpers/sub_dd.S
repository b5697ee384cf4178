#include "arithmetic_dd.h"

DEFINE_ARITHMETIC(HELPER(subdd3), HELPER(subdd3_bits))
