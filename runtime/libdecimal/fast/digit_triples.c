#include "digits.h"

const uint16_t __dfp_digit_triples[1024] = {
#ifdef __DECIMAL_BID_FORMAT__
#include <value_digits.inc>
#else
#include <declet_digits.inc>
#endif
};
