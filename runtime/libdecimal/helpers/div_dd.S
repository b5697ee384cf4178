#include "arithmetic_dd.h"

DEFINE_ARITHMETIC(HELPER(divdd3), HELPER(divdd3_bits))
