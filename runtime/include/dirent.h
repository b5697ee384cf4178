#ifndef _DIRENT_H
#define _DIRENT_H

#include <features.h>

typedef struct __directory DIR;

struct dirent {
    unsigned long d_ino;
    long d_off;
    unsigned short d_reclen;
    unsigned char d_type;
    char d_name[256];
};

#if defined __USE_GNU || defined _XOPEN_SOURCE
typedef unsigned long ino_t;
#endif

#ifdef __USE_MISC
#include <bits/posix_limits.h>
#include <bits/size.h>

#define DT_UNKNOWN 0
#define DT_FIFO 1
#define DT_CHR 2
#define DT_DIR 4
#define DT_BLK 6
#define DT_REG 8
#define DT_LNK 10
#define DT_SOCK 12
#endif

DIR *opendir(const char *);
struct dirent *readdir(DIR *);
void rewinddir(DIR *);
int closedir(DIR *);

#ifdef __USE_POSIX2008
int dirfd(DIR *);
DIR *fdopendir(int);
int alphasort(const struct dirent **, const struct dirent **);
int scandir(const char *, struct dirent ***, int (*)(const struct dirent *),
            int (*)(const struct dirent **, const struct dirent **));
#endif

#endif
