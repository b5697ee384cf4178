/* A program may define names that ISO C leaves to it. */

#include <stdio.h>
#include <string.h>

int read, write, open;

static int calls;

/* GNU's names are declared only under _GNU_SOURCE. */
char asprintf, strcasestr;

char *stpcpy(char *to, const char *from) { return calls++, *to = *from, to; }

int main(void) {
    char text[8];
    FILE *file = tmpfile();
    fputs(strcpy(text, "own"), file);
    rewind(file);
    return getc(file) != 'o' || calls != 0;
}
