#include "arithmetic_dd.h"

DEFINE_ARITHMETIC(HELPER(muldd3), HELPER(muldd3_bits))
