#ifndef _SEMAPHORE_H
#define _SEMAPHORE_H

#include <bits/timespec.h>

typedef struct {
    long __count, __rest[3];
} sem_t;

int sem_init(sem_t *, int, unsigned);
int sem_destroy(sem_t *);
int sem_post(sem_t *);
int sem_wait(sem_t *);
int sem_trywait(sem_t *);
int sem_timedwait(sem_t *, const struct timespec *);
int sem_getvalue(sem_t *, int *);

#endif
