#include <assert.h>
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void fixed(void) {
    char block[12] = "12 ab\0cd", word[8];
    int number;
    FILE *file = fmemopen(block, 8, "r");
    assert(fscanf(file, "%d %2s", &number, word) == 2 && number == 12 && ftell(file) == 5);
    assert(fread(word, 1, 8, file) == 3 && word[2] == 'd' && feof(file));
    assert(fseek(file, -2, SEEK_END) == 0 && getc(file) == 'c' && fseek(file, 9, SEEK_SET) == -1);
    assert(fputc('x', file) == EOF);
    errno = 0;
    assert(fileno(file) == -1 && errno == EBADF && fclose(file) == 0);

    file = fmemopen(block, sizeof block, "a");
    assert(ftell(file) == 5 && fputs("!", file) >= 0 && fclose(file) == 0);
    assert(strcmp(block, "12 ab!") == 0);

    file = fmemopen(block, 6, "w");
    assert(fprintf(file, "%d", 345) == 3 && fflush(file) == 0 && strcmp(block, "345") == 0);
    block[6] = '?';
    assert(fputs("6789", file) >= 0 && fflush(file) == EOF && ferror(file) && block[6] == '?');
    fclose(file);

    file = fmemopen(block, 4, "w");
    assert(fputs("full", file) >= 0 && fclose(file) == 0 && strcmp(block, "ful") == 0);

    assert(fmemopen(NULL, SIZE_MAX, "w+") == NULL);
    file = fmemopen(NULL, 100, "w+");
    fputs("own", file);
    rewind(file);
    assert(fgets(word, 8, file) && strcmp(word, "own") == 0 && fclose(file) == 0);
}

static void growing(void) {
    char *text;
    size_t length;
    FILE *file = open_memstream(&text, &length);
    assert(fflush(file) == 0 && length == 0 && *text == '\0');
    for (int line = 0; line < 5000; line++) fprintf(file, "%4d\n", line);
    assert(fflush(file) == 0 && length == 25000 && strcmp(text + 24995, "4999\n") == 0);
    assert(fseek(file, 1, SEEK_SET) == 0 && fputs("ab", file) >= 0 && fflush(file) == 0);
    assert(length == 3 && memcmp(text, " ab0\n", 5) == 0);
    assert(fseek(file, 90000, SEEK_SET) == 0 && fputc('z', file) == 'z' && fclose(file) == 0);
    assert(length == 90001 && text[50000] == '\0' && strcmp(text + 90000, "z") == 0);
    free(text);

    file = open_memstream(&text, &length);
    assert(fputs("longer", file) >= 0 && fseek(file, 4, SEEK_SET) == 0 && fclose(file) == 0);
    assert(length == 4 && strcmp(text, "long") == 0);
    free(text);
}

int main(void) {
    fixed();
    growing();
    return 0;
}
