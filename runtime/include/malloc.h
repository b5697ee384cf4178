#ifndef _MALLOC_H
#define _MALLOC_H

#include <stddef.h>
#include <stdio.h>

void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void *reallocarray(void *, size_t, size_t);
void *memalign(size_t, size_t);
size_t malloc_usable_size(void *);
void free(void *);

#endif
