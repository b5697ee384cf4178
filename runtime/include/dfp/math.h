#ifndef _DFP_MATH_H
#define _DFP_MATH_H

#include <bits/libdfp.h>
#include <math.h>

#endif
