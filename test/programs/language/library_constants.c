/* Calls that GCC takes as constants. */
#include <math.h>
#include <string.h>

static int length = strlen("four" + 1), sign = isinf(-INFINITY), is_nan = isnan(NAN);

int main(void) { return length != 3 || sign != -1 || !is_nan; }
