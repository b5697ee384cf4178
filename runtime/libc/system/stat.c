#include "status.h"

static int ask(enum system_call call, long file, struct stat *result) {
    struct status status;
    return __system_call(call, file, &status) < 0 ? -1 : convert_status(result, &status);
}

PUBLIC int stat(const char *path, struct stat *file) { return ask(SYS_STAT, (long)path, file); }
PUBLIC int lstat(const char *path, struct stat *file) { return ask(SYS_LSTAT, (long)path, file); }
PUBLIC int fstat(int descriptor, struct stat *file) { return ask(SYS_FSTAT, descriptor, file); }
PUBLIC int chmod(const char *path, mode_t mode) { return __system_call(SYS_CHMOD, path, mode); }
