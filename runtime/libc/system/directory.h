#ifndef LIBC_DIRECTORY_H
#define LIBC_DIRECTORY_H

#include "system.h"
#include <dirent.h>
#include <stdlib.h>

/* The kernel's records are laid out as `struct dirent`, but only as long as their names. */
struct __directory {
    int descriptor;
    long next, end;
    _Alignas(struct dirent) char records[4096];
};

static inline DIR *new_directory(int descriptor) {
    /* The last record can then be copied whole too. */
    DIR *directory = calloc(1, sizeof *directory + sizeof(struct dirent));
    if (directory) directory->descriptor = descriptor;
    return directory;
}

#endif
