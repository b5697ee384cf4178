/* The only group is that of the user who runs the program. */

#ifndef _GRP_H
#define _GRP_H

typedef unsigned gid_t;

struct group {
    char *gr_name, *gr_passwd;
    gid_t gr_gid;
    char **gr_mem;
};

struct group *getgrgid(gid_t);
struct group *getgrnam(const char *);

#endif
