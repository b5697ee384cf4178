#include "scan.h"

C23_FORMS(char, )
