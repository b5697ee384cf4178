#include "../internal.h"
#include <libgen.h>
#include <string.h>

/* Steps back over slashes, or over anything else. */
static size_t back_over(const char *path, size_t end, bool slashes) {
    while (end > 0 && (path[end - 1] == '/') == slashes) end--;
    return end;
}

PUBLIC char *basename(char *path) {
    if (!path || !*path) return ".";
    size_t end = back_over(path, strlen(path), true);
    if (end == 0) return "/";
    if (path[end]) path[end] = '\0';
    return path + back_over(path, end, false);
}

PUBLIC char *dirname(char *path) {
    if (!path) return ".";
    size_t name_start = back_over(path, back_over(path, strlen(path), true), false);
    size_t end = back_over(path, name_start, true);
    if (end == 0) return *path == '/' ? "/" : ".";
    path[end] = '\0';
    return path;
}
