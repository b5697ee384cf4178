#include "directory.h"
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

PUBLIC DIR *opendir(const char *path) {
    int descriptor = __system_call(SYS_OPEN, path, O_RDONLY | O_DIRECTORY);
    if (descriptor < 0) return NULL;
    DIR *directory = new_directory(descriptor);
    if (!directory) __system_call(SYS_CLOSE, descriptor);
    return directory;
}

PUBLIC struct dirent *readdir(DIR *directory) {
    if (directory->next >= directory->end) {
        directory->next = 0;
        directory->end = __system_call(SYS_GETDENTS, directory->descriptor, directory->records,
                                       sizeof directory->records);
        if (directory->end <= 0) return NULL;
    }
    struct dirent *entry = (struct dirent *)(directory->records + directory->next);
    directory->next += entry->d_reclen;
    return entry;
}

PUBLIC void rewinddir(DIR *directory) {
    __system_call(SYS_LSEEK, directory->descriptor, 0L, SEEK_SET);
    directory->next = directory->end = 0;
}

PUBLIC int dirfd(DIR *directory) { return directory->descriptor; }

PUBLIC int closedir(DIR *directory) {
    int result = __system_call(SYS_CLOSE, directory->descriptor);
    free(directory);
    return result;
}

PUBLIC int mkdir(const char *path, mode_t mode) { return __system_call(SYS_MKDIR, path, mode); }
PUBLIC int chdir(const char *path) { return __system_call(SYS_CHDIR, path); }

PUBLIC char *getcwd(char *path, size_t size) {
    if (!path && size == 0) size = PATH_MAX;
    char *allocated = path ? NULL : (path = malloc(size));
    if (path && __system_call(SYS_GETCWD, path, size) >= 0) return path;
    free(allocated);
    return NULL;
}
