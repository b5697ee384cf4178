#include "stream.h"
#include <stdlib.h>

static ssize_t read_record(char **line, size_t *capacity, int delimiter, FILE *stream) {
    if (!*line) *capacity = 0;
    size_t length = 0;
    for (;;) {
        if (*capacity < length + 2) {
            size_t larger = length < 60 ? 120 : 2 * length;
            char *grown = realloc(*line, larger);
            if (!grown) return -1;
            *line = grown;
            *capacity = larger;
        }
        size_t room = *capacity - length - 1;
        size_t count = __stream_read_until(stream, *line + length, room, delimiter);
        length += count;
        if (count < room || (*line)[length - 1] == (char)delimiter) break;
    }
    (*line)[length] = '\0';
    return length > 0 ? (ssize_t)length : -1;
}

PUBLIC ssize_t getdelim(char **line, size_t *capacity, int delimiter, FILE *stream) {
    return read_record(line, capacity, delimiter, stream);
}

PUBLIC ssize_t getline(char **line, size_t *capacity, FILE *stream) {
    return read_record(line, capacity, '\n', stream);
}
