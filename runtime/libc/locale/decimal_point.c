#include <bits/locale.h>

char __decimal_point = '.';
