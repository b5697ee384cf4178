/* A program may define names that ISO C leaves to it, and its own copy of a library function. */

#include <fcntl.h>
#include <fenv.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

int read, write, time;

static int calls;

/* The names of GNU and of C23 are declared only on request. */
char asprintf, strcasestr, sincos, feenableexcept, strfromd;
enum { CHAR_WIDTH = 6 };
static int exp10(int power) { return power ? 10 * exp10(power - 1) : 1; }
static int iszero(const char *text) { return *text == '0'; }

char *stpcpy(char *to, const char *from) { return calls++, *to = *from, to; }
char *strdup(const char *text) { return (char *)text; }
int puts(const char *text) { return *text; }

int main(void) {
    char text[8];
    FILE *file = tmpfile();
    fputs(strcpy(text, "own"), file);
    rewind(file);
    if (getc(file) != 'o' || calls != 0 || exp10(3) != 1000 || !iszero("0")) return 1;
    return *strndup(text, 1) != 'o' || fputc('!', file) != '!';
}
