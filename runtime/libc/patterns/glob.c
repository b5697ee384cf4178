#include "../system/system.h"
#include <dirent.h>
#include <fnmatch.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct search {
    char path[PATH_MAX];
    int flags;
    int (*on_error)(const char *, int);
    glob_t *found;
};

/* A null path only makes sure of the list and its end. */
static int add_path(glob_t *found, const char *path) {
    size_t count = found->gl_offs + found->gl_pathc;
    char **list = reallocarray(found->gl_pathv, count + 2, sizeof *list);
    if (!list) return GLOB_NOSPACE;
    if (!found->gl_pathv) memset(list, 0, count * sizeof *list);
    found->gl_pathv = list;
    list[count] = path ? strdup(path) : NULL;
    list[count + 1] = NULL;
    found->gl_pathc += list[count] != NULL;
    return path && !list[count] ? GLOB_NOSPACE : 0;
}

static int add_if_there(struct search *search, size_t length) {
    struct stat status;
    char *path = search->path;
    if (length == 0 || lstat(path, &status) < 0) return 0;
    bool is_marked = search->flags & GLOB_MARK && path[length - 1] != '/';
    if (is_marked && stat(path, &status) == 0 && S_ISDIR(status.st_mode)) strcat(path, "/");
    return add_path(search->found, path);
}

/* The first `length` bytes of the path have matched all that comes before `pattern`. */
static int expand(struct search *search, size_t length, const char *pattern) {
    char *path = search->path;
    if (length + strlen(pattern) + NAME_MAX + 2 > PATH_MAX) return 0;
    size_t size;
    while (*pattern && ((size = strcspn(pattern, "/")) == 0 || strcspn(pattern, "*?[") >= size)) {
        for (const char *end = pattern + size + !size; pattern < end; path[length++] = *pattern++) {
            if (*pattern == '\\' && !(search->flags & GLOB_NOESCAPE)) pattern += pattern + 1 < end;
        }
    }
    path[length] = '\0';
    if (!*pattern) return add_if_there(search, length);

    DIR *directory = opendir(length ? path : ".");
    if (!directory) {
        if (errno == ENOTDIR || errno == ENOENT) return 0;
        bool stops = search->on_error && search->on_error(path, errno);
        return stops || search->flags & GLOB_ERR ? GLOB_ABORTED : 0;
    }
    char name[size + 1];
    *(char *)mempcpy(name, pattern, size) = '\0';
    int result = 0, flags = FNM_PERIOD | (search->flags & GLOB_NOESCAPE ? FNM_NOESCAPE : 0);
    for (struct dirent *entry; result == 0 && (entry = readdir(directory));) {
        if (fnmatch(name, entry->d_name, flags) != 0) continue;
        result = expand(search, stpcpy(path + length, entry->d_name) - path, pattern + size);
    }
    closedir(directory);
    return result;
}

static int in_order(const void *a, const void *b) { return strcmp(*(char **)a, *(char **)b); }

PUBLIC int glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *found) {
    if (!(flags & GLOB_APPEND)) {
        found->gl_pathc = 0;
        found->gl_pathv = NULL;
        if (!(flags & GLOB_DOOFFS)) found->gl_offs = 0;
    }
    size_t before = found->gl_pathc;
    int result = flags & GLOB_DOOFFS ? add_path(found, NULL) : 0;
    if (result == 0) result = expand(&(struct search){"", flags, on_error, found}, 0, pattern);
    size_t count = found->gl_pathc - before;
    if (result != 0) return result;
    if (count == 0) return flags & GLOB_NOCHECK ? add_path(found, pattern) : GLOB_NOMATCH;
    qsort(found->gl_pathv + found->gl_offs + before, count, sizeof(char *), in_order);
    return 0;
}

PUBLIC void globfree(glob_t *found) {
    while (found->gl_pathc > 0) free(found->gl_pathv[found->gl_offs + --found->gl_pathc]);
    free(found->gl_pathv);
    found->gl_pathv = NULL;
}
