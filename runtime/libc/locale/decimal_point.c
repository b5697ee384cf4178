#include <bits/locale.h>

char __point_difference;
