/* There is one user, with one group. The name and the home come from the environment. */

#include "../system/system.h"
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char *user_name(void) { return getenv("LOGNAME") ?: getenv("USER") ?: "user"; }

static struct passwd *user_if(bool is_wanted) {
    static struct passwd user;
    user = (struct passwd){user_name(), "x", __system_call(SYS_GETUID), __system_call(SYS_GETGID),
                           "", getenv("HOME") ?: ".", ""};
    return is_wanted ? &user : NULL;
}

static struct group *group_if(bool is_wanted) {
    static char *members[1];
    static struct group group;
    group = (struct group){user_name(), "x", __system_call(SYS_GETGID), members};
    return is_wanted ? &group : NULL;
}

PUBLIC char *getlogin(void) { return user_name(); }
PUBLIC struct passwd *getpwuid(uid_t id) { return user_if(id == __system_call(SYS_GETUID)); }
PUBLIC struct passwd *getpwnam(const char *name) { return user_if(!strcmp(name, user_name())); }
PUBLIC struct group *getgrgid(gid_t id) { return group_if(id == __system_call(SYS_GETGID)); }
PUBLIC struct group *getgrnam(const char *name) { return group_if(!strcmp(name, user_name())); }

static int copy_user(const struct passwd *found, struct passwd *user, char *room, size_t size,
                     struct passwd **result) {
    *result = NULL;
    if (!found) return 0;
    if (strlen(found->pw_name) + strlen(found->pw_dir) + 2 > size) return ERANGE;
    *user = *found;
    user->pw_name = strcpy(room, found->pw_name);
    user->pw_dir = strcpy(room + strlen(room) + 1, found->pw_dir);
    *result = user;
    return 0;
}

PUBLIC int getpwuid_r(uid_t id, struct passwd *user, char *room, size_t size,
                      struct passwd **result) {
    return copy_user(getpwuid(id), user, room, size, result);
}

PUBLIC int getpwnam_r(const char *name, struct passwd *user, char *room, size_t size,
                      struct passwd **result) {
    return copy_user(getpwnam(name), user, room, size, result);
}
