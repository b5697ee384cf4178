/* Temporary files. They go in the working directory, which the simulator lets a program write. */

#include "stream.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define TEMPLATE "tmp-XXXXXX"
enum { RANDOM_LETTERS = 6, ATTEMPTS = 100 };

static void choose_letters(char *letters) {
    static u64 state;
    struct timespec now;
    __system_call(SYS_CLOCK_GETTIME, CLOCK_REALTIME, &now);
    state = (state + now.tv_nsec + __system_call(SYS_GETPID)) * 0x9e3779b97f4a7c15 + 1;
    u64 bits = state >> 16;
    for (int index = 0; index < RANDOM_LETTERS; index++, bits /= 26) {
        letters[index] = 'a' + bits % 26;
    }
}

static int create_unique(char *name) {
    size_t length = strlen(name);
    if (length < RANDOM_LETTERS || strcmp(name + length - RANDOM_LETTERS, "XXXXXX") != 0) {
        errno = EINVAL;
        return -1;
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        choose_letters(name + length - RANDOM_LETTERS);
        int descriptor = __system_call(SYS_OPEN, name, O_RDWR | O_CREAT | O_EXCL, 0600);
        if (descriptor >= 0 || errno != EEXIST) return descriptor;
    }
    return -1;
}

/* Opens a new file and takes its name away again. */
static int create_nameless(char *name) {
    int descriptor = create_unique(strcpy(name, TEMPLATE));
    if (descriptor >= 0) __system_call(SYS_UNLINK, name);
    return descriptor;
}

PUBLIC int mkstemp(char *name) { return create_unique(name); }

PUBLIC FILE *tmpfile(void) {
    char name[L_tmpnam];
    int descriptor = create_nameless(name);
    return descriptor < 0 ? NULL : __stream_create(descriptor, O_RDWR);
}

PUBLIC char *tmpnam(char *name) {
    static char shared[L_tmpnam];
    if (!name) name = shared;
    int descriptor = create_nameless(name);
    if (descriptor < 0) return NULL;
    __system_call(SYS_CLOSE, descriptor);
    return name;
}
