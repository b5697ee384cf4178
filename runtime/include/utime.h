#ifndef _UTIME_H
#define _UTIME_H

struct utimbuf {
    long actime, modtime;
};

int utime(const char *, const struct utimbuf *);

#endif
