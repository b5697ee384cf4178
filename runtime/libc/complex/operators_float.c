typedef float real;
typedef float _Complex pair;

#define NAMED(stem) stem##f
#define WIDER double
#define MULTIPLY __mulsc3
#define DIVIDE __divsc3

#include "operators.h"
