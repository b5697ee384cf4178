/* The further ways to make a unique name. Each lets mkstemp choose it. */

#include "stream.h"
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

enum { ATTEMPTS = 100 };

/* Has mkstemp fill in the part of a name before its suffix, and then has `create` take the name. */
static int create_unique(char *name, int suffix, long (*create)(const char *, int), int flags) {
    size_t length = strlen(name);
    if (suffix < 0 || (size_t)suffix > length) return fail(EINVAL);
    char stem[length + 1];
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        memcpy(stem, name, length - suffix);
        stem[length - suffix] = '\0';
        if (attempt > 0) memset(stem + length - suffix - 6, 'X', 6);
        int placeholder = mkstemp(stem);
        if (placeholder < 0) return -1;
        __system_call(SYS_CLOSE, placeholder);
        __system_call(SYS_UNLINK, stem);
        int result = create(memcpy(name, stem, length - suffix), flags);
        if (result >= 0 || errno != EEXIST) return result;
    }
    return -1;
}

static long create_file(const char *name, int flags) {
    return __system_call(SYS_OPEN, name, (flags & ~O_ACCMODE) | O_RDWR | O_CREAT | O_EXCL, 0600);
}

static long create_folder(const char *name, int mode) {
    return __system_call(SYS_MKDIR, name, mode);
}

static long create_nothing(const char *name, int flags) { return 0; }

PUBLIC int mkstemps(char *name, int suffix) { return create_unique(name, suffix, create_file, 0); }
PUBLIC int mkostemp(char *name, int flags) { return create_unique(name, 0, create_file, flags); }
PUBLIC char *mkdtemp(char *name) { return create_unique(name, 0, create_folder, 0700) ? 0 : name; }

PUBLIC char *mktemp(char *name) {
    if (create_unique(name, 0, create_nothing, 0) < 0) *name = '\0';
    return name;
}
