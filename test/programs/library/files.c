/* Streams on files: buffering, positions, pushback, modes and errors. */

#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check_lines(const char *name) {
    char line[8];
    FILE *file = fopen(name, "w");
    assert(fprintf(file, "first\n%s", "a longer line\n") == 20 && ftell(file) == 20);
    assert(fgetc(file) == EOF && ferror(file) && fclose(file) == 0);

    file = fopen(name, "a+");
    assert(fputs("last", file) >= 0 && ftell(file) == 24);
    rewind(file);
    assert(strcmp(fgets(line, sizeof line, file), "first\n") == 0);
    assert(strcmp(fgets(line, sizeof line, file), "a longe") == 0 && ftell(file) == 13);
    assert(ungetc('!', file) == '!' && ftell(file) == 12 && getc(file) == '!');
    char *rest = NULL;
    size_t capacity = 0;
    assert(getline(&rest, &capacity, file) == 7 && strcmp(rest, "r line\n") == 0);
    assert(getline(&rest, &capacity, file) == 4 && feof(file));
    assert(getline(&rest, &capacity, file) == -1 && !fgets(line, sizeof line, file));
    assert(ungetc(0xff, file) == 0xff && !feof(file) && getc(file) == 0xff && getc(file) == EOF);
    free(rest);

    assert(freopen(name, "r+", file) == file && getc(file) == 'f');
    assert(fseek(file, 0, SEEK_CUR) == 0 && putc('I', file) == 'I' && fflush(file) == 0);
    assert(getc(file) == 'r' && fseek(file, -3, SEEK_CUR) == 0);
    assert(fread(line, 2, 2, file) == 2 && memcmp(line, "fIrs", 4) == 0);
    assert(fseek(file, -3, SEEK_END) == 0 && fread(line, 2, 2, file) == 1 && feof(file));
    assert(fclose(file) == 0);
}

static void check_buffering(const char *name) {
    FILE *writer = fopen(name, "w"), *reader = fopen(name, "r");
    assert(setvbuf(writer, NULL, _IOLBF, BUFSIZ) == 0);
    fputs("no newline", writer);
    assert(getc(reader) == EOF);
    clearerr(reader);
    putc('\n', writer);
    assert(getc(reader) == 'n' && putc('x', reader) == EOF && errno == EBADF);
    fclose(writer);
    fclose(reader);
}

static void check_blocks(void) {
    enum { SIZE = 3 * BUFSIZ + 5 };
    static char written[SIZE], read_back[SIZE];
    for (int index = 0; index < SIZE; index++) written[index] = index % 251;
    FILE *file = tmpfile();
    fpos_t position;
    assert(fwrite(written, 1, 3, file) == 3 && fgetpos(file, &position) == 0);
    assert(fwrite(written + 3, SIZE - 3, 1, file) == 1);
    for (int index = 0; index < SIZE; index++) putc(written[index], file);
    assert(fsetpos(file, &position) == 0 && getc(file) == 3);
    assert(fread(read_back, 1, SIZE - 4, file) == SIZE - 4);
    assert(memcmp(read_back, written + 4, SIZE - 4) == 0);
    for (int index = 0; index < SIZE; index++) assert(getc(file) == index % 251);
    assert(getc(file) == EOF && fclose(file) == 0);
}

int main(void) {
    char name[L_tmpnam], other[L_tmpnam];
    assert(tmpnam(name) && tmpnam(other));
    assert(!fopen(name, "r") && errno == ENOENT);
    check_lines(name);
    check_buffering(name);
    check_blocks();
    assert(!fopen(name, "wx") && errno == EEXIST);
    assert(rename(name, other) == 0 && remove(name) != 0 && remove(other) == 0);
    return 0;
}
