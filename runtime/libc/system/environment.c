#include "system.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

PUBLIC char *getenv(const char *name) {
    size_t length = strlen(name);
    for (char **entry = __environ; *entry; entry++) {
        if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=') {
            return *entry + length + 1;
        }
    }
    return NULL;
}

/* There is no command processor, which system(NULL) reports as 0. */
PUBLIC int system(const char *command) {
    if (!command) return 0;
    errno = ENOSYS;
    return -1;
}
