#ifndef _SCHED_H
#define _SCHED_H

#include <bits/timespec.h>

int sched_yield(void);

#endif
