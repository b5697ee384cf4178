#include "arithmetic_dd.h"

DEFINE_ARITHMETIC(HELPER(adddd3), HELPER(adddd3_bits))
