#include "wrap.h"
#include <stdio.h>
#include <unistd.h>

/* A closed stream has been freed. */
#define USES(stream) READS(stream, 1)

BEFORE(FILE *, fopen, (const char *path, const char *mode), (path, mode),
       (READS_TEXT(path), READS_TEXT(mode)))
BEFORE(int, fclose, (FILE *stream), (stream), USES(stream))
BEFORE(int, puts, (const char *text), (text), READS_TEXT(text))
BEFORE(int, fputs, (const char *text, FILE *stream), (text, stream),
       (READS_TEXT(text), USES(stream)))
BEFORE(void, perror, (const char *text), (text), if (text) READS_TEXT(text))
BEFORE(char *, fgets, (char *to, int size, FILE *stream), (to, size, stream),
       USES(stream); if (size > 0) WRITES(to, size))
#define FILLS(line, size) \
    WRITES(line, sizeof *line), WRITES(size, sizeof *size); if (*line) WRITES(*line, *size)
BEFORE(ssize_t, getline, (char **line, size_t *size, FILE *stream), (line, size, stream),
       USES(stream); if (line && size) { FILLS(line, size); })
BEFORE(ssize_t, getdelim, (char **line, size_t *size, int end, FILE *stream),
       (line, size, end, stream), USES(stream); if (line && size) { FILLS(line, size); })
BEFORE(size_t, fread, (void *to, size_t size, size_t count, FILE *stream),
       (to, size, count, stream), (USES(stream), WRITES(to, size * count)))
BEFORE(size_t, fwrite, (const void *from, size_t size, size_t count, FILE *stream),
       (from, size, count, stream), (USES(stream), READS(from, size * count)))
BEFORE(int, setvbuf, (FILE *stream, char *buffer, int mode, size_t size),
       (stream, buffer, mode, size), if (buffer) WRITES(buffer, size))
BEFORE(ssize_t, read, (int file, void *to, size_t size), (file, to, size), WRITES(to, size))
BEFORE(ssize_t, write, (int file, const void *from, size_t size), (file, from, size),
       READS(from, size))
BEFORE(ssize_t, pread, (int file, void *to, size_t size, off_t at), (file, to, size, at),
       WRITES(to, size))
BEFORE(ssize_t, pwrite, (int file, const void *from, size_t size, off_t at), (file, from, size, at),
       READS(from, size))
BEFORE(char *, getcwd, (char *to, size_t size), (to, size), if (to) WRITES(to, size))
