typedef double real;
typedef double _Complex pair;

#define NAMED(stem) stem
#define LIMIT(name) DBL_##name
#define MULTIPLY __muldc3
#define DIVIDE __divdc3

#include "operators.h"
