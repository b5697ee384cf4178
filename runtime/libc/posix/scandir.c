#include "../system/directory.h"
#include <string.h>
#include <sys/stat.h>

PUBLIC DIR *fdopendir(int descriptor) {
    struct stat status;
    if (fstat(descriptor, &status) < 0) return NULL;
    if (S_ISDIR(status.st_mode)) return new_directory(descriptor);
    errno = ENOTDIR;
    return NULL;
}

PUBLIC int alphasort(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

PUBLIC int scandir(const char *path, struct dirent ***result, int (*wanted)(const struct dirent *),
                   int (*compare)(const struct dirent **, const struct dirent **)) {
    DIR *directory = opendir(path);
    if (!directory) return -1;
    struct dirent **list = NULL, *entry;
    int count = 0;
    while ((entry = readdir(directory))) {
        if (wanted && !wanted(entry)) continue;
        struct dirent **longer = realloc(list, (count + 1) * sizeof *list);
        if (longer) list = longer;
        if (!longer || !(list[count] = malloc(entry->d_reclen))) break;
        memcpy(list[count++], entry, entry->d_reclen);
    }
    closedir(directory);
    if (entry) {
        while (count > 0) free(list[--count]);
        free(list);
        return fail(ENOMEM);
    }
    if (compare) qsort(list, count, sizeof *list, (int (*)(const void *, const void *))compare);
    *result = list;
    return count;
}
