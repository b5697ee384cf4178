#include "../system/status.h"
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LINKS = 40 };

static size_t without_last_name(const char *path, size_t length) {
    while (length > 0 && path[--length] != '/') continue;
    return length;
}

/* `done` has no link in it, and no final slash even if it is the root. `rest` is at the end of its
 * array, so that a link's target can go before it. */
static int resolve(const char *path, char done[PATH_MAX]) {
    char pending[PATH_MAX], target[PATH_MAX];
    size_t size = strlen(path) + 1, length = 0;
    if (size == 1 || size > PATH_MAX) return fail(size == 1 ? ENOENT : ENAMETOOLONG);
    char *rest = memcpy(pending + PATH_MAX - size, path, size);
    if (*rest != '/') {
        if (__system_call(SYS_GETCWD, done, PATH_MAX) < 0) return -1;
        length = done[1] ? strlen(done) : 0;
    }
    for (int links = 0; *(rest += strspn(rest, "/"));) {
        char *name = rest;
        size = strcspn(name, "/");
        rest += size;
        if (size <= 2 && memcmp(name, "..", size) == 0) {
            if (size == 2) length = without_last_name(done, length);
            continue;
        }
        if (length + size + 2 > PATH_MAX) return fail(ENAMETOOLONG);
        done[length] = '/';
        memcpy(done + length + 1, name, size);
        done[length += size + 1] = '\0';
        struct status status;
        if (__system_call(SYS_LSTAT, done, &status) < 0) return -1;
        if (!S_ISLNK(status.mode)) {
            if (*rest && !S_ISDIR(status.mode)) return fail(ENOTDIR);
            continue;
        }
        long count = __system_call(SYS_READLINKAT, AT_FDCWD, done, target, sizeof target);
        if (count < 0) return -1;
        if (++links > MOST_LINKS) return fail(ELOOP);
        if (count > rest - pending) return fail(ENAMETOOLONG);
        rest = memcpy(rest - count, target, count);
        length = *rest == '/' ? 0 : without_last_name(done, length);
    }
    strcpy(done + length, length == 0 ? "/" : "");
    return 0;
}

PUBLIC char *realpath(const char *path, char *result) {
    char resolved[PATH_MAX];
    if ((path ? resolve(path, resolved) : fail(EINVAL)) < 0) return NULL;
    return result ? strcpy(result, resolved) : strdup(resolved);
}

PUBLIC char *canonicalize_file_name(const char *path) { return realpath(path, NULL); }
