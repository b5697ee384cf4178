#include "system.h"
#include <stdlib.h>

PUBLIC char *secure_getenv(const char *name) { return getenv(name); }

PUBLIC int clearenv(void) {
    *__environ = NULL;
    return 0;
}
