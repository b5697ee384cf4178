/* Older names that programs still use. */

#include "forms.h"

PUBLIC int finite(double x) { return isfinite(x); }
PUBLIC int isnanf(float x) { return isnan(x); }
PUBLIC int isinff(float x) { return isinf(x); }
PUBLIC int (isnan)(double x) { return isnan(x); }
PUBLIC int (isinf)(double x) { return isinf(x); }
