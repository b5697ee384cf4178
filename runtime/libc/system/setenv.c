/* Changes to the environment. No string is freed, since getenv may have handed it out. */

#include "system.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_valid(const char *name) {
    if (name && *name && !strchr(name, '=')) return true;
    errno = EINVAL;
    return false;
}

/* The entry for a name, or else the null that ends the list. */
static char **find(const char *name, size_t length) {
    char **entry = __environ;
    while (*entry && (strncmp(*entry, name, length) != 0 || (*entry)[length] != '=')) entry++;
    return entry;
}

static int remove_name(const char *name) {
    if (!is_valid(name)) return -1;
    for (char **entry; *(entry = find(name, strlen(name)));) {
        for (; *entry; entry++) entry[0] = entry[1];
    }
    return 0;
}

static int add(char *setting) {
    /* The list that the program starts with is on the stack. */
    static char **allocated;
    char **entry = find(setting, strcspn(setting, "="));
    if (!*entry) {
        size_t count = entry - __environ;
        char **longer = calloc(count + 2, sizeof *longer);
        if (!longer) return -1;
        memcpy(longer, __environ, count * sizeof *longer);
        free(allocated);
        environ = __environ = allocated = longer;
        entry = longer + count;
    }
    *entry = setting;
    return 0;
}

PUBLIC int unsetenv(const char *name) { return remove_name(name); }

PUBLIC int putenv(char *setting) {
    return strchr(setting, '=') ? add(setting) : remove_name(setting);
}

PUBLIC int setenv(const char *name, const char *value, int replaces) {
    if (!is_valid(name)) return -1;
    if (!replaces && *find(name, strlen(name))) return 0;
    char *setting = malloc(strlen(name) + strlen(value) + 2);
    return setting ? add(strcat(strcat(strcpy(setting, name), "="), value)) : -1;
}
