typedef long double real;
typedef long double _Complex pair;

#define NAMED(stem) stem##l
#define LIMIT(name) LDBL_##name
#define MULTIPLY __multc3
#define DIVIDE __divtc3

#include "operators.h"
