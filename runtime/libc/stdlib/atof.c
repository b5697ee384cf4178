#include "../internal.h"
#include <stdlib.h>

PUBLIC double atof(const char *text) { return strtod(text, NULL); }
