/* Walking a tree of files. A folder is read whole and closed, so no descriptors are held. */

#include "../system/system.h"
#include <dirent.h>
#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct walk {
    char path[PATH_MAX];
    int flags;
    dev_t device;
    /* One of these is null. */
    int (*visit)(const char *, const struct stat *, int, struct FTW *);
    int (*visit_simply)(const char *, const struct stat *, int);
};

/* The folders above, to which a link may lead back. */
struct ancestor {
    struct stat status;
    const struct ancestor *above;
};

static int visit(const struct walk *walk, const struct stat *status, int kind, struct FTW place) {
    if (walk->visit) return walk->visit(walk->path, status, kind, &place);
    return walk->visit_simply(walk->path, status, kind == FTW_SLN ? FTW_NS : kind);
}

static int is_child(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int descend(struct walk *walk, struct FTW place, const struct ancestor *above) {
    struct ancestor self = {.above = above};
    struct stat *status = &self.status;
    if ((walk->flags & FTW_PHYS ? lstat : stat)(walk->path, status) < 0) {
        if (errno == ENOENT && lstat(walk->path, status) == 0) {
            return visit(walk, status, FTW_SLN, place);
        }
        return above ? visit(walk, status, FTW_NS, place) : -1;
    }
    if (!above) walk->device = status->st_dev;
    if (walk->flags & FTW_MOUNT && status->st_dev != walk->device) return 0;
    if (!S_ISDIR(status->st_mode)) {
        return visit(walk, status, S_ISLNK(status->st_mode) ? FTW_SL : FTW_F, place);
    }
    for (; above; above = above->above) {
        const struct stat *other = &above->status;
        if (other->st_ino == status->st_ino && other->st_dev == status->st_dev) return 0;
    }
    struct dirent **entries;
    int count = scandir(walk->path, &entries, is_child, NULL);
    if (count < 0) return errno == EACCES ? visit(walk, status, FTW_DNR, place) : -1;
    int result = walk->flags & FTW_DEPTH ? 0 : visit(walk, status, FTW_D, place);
    size_t length = strlen(walk->path), base = length + (walk->path[length - 1] != '/');
    for (int index = 0; index < count; free(entries[index++])) {
        const char *name = entries[index]->d_name;
        if (result == 0 && base + strlen(name) >= PATH_MAX) result = fail(ENAMETOOLONG);
        if (result != 0) continue;
        walk->path[base - 1] = '/';
        strcpy(walk->path + base, name);
        result = descend(walk, (struct FTW){base, place.level + 1}, &self);
    }
    free(entries);
    walk->path[length] = '\0';
    return result == 0 && walk->flags & FTW_DEPTH ? visit(walk, status, FTW_DP, place) : result;
}

static int start(struct walk *walk, const char *path) {
    size_t length = strlen(path);
    if (walk->flags & ~(FTW_PHYS | FTW_MOUNT | FTW_DEPTH)) return fail(EINVAL);
    if (length >= PATH_MAX) return fail(ENAMETOOLONG);
    while (length > 1 && path[length - 1] == '/') length--;
    memcpy(walk->path, path, length);
    while (length > 0 && path[length - 1] != '/') length--;
    return descend(walk, (struct FTW){length, 0}, NULL);
}

PUBLIC int nftw(const char *path, int (*each)(const char *, const struct stat *, int, struct FTW *),
                int descriptors, int flags) {
    (void)descriptors;
    return start(&(struct walk){.flags = flags, .visit = each}, path);
}

PUBLIC int ftw(const char *path, int (*each)(const char *, const struct stat *, int), int limit) {
    (void)limit;
    return start(&(struct walk){.visit_simply = each}, path);
}
