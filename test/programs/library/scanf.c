#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static void check_integers(void) {
    int a, b, c, used;
    signed char small[2] = {0, 7};
    long large;
    void *pointer;
    assert(sscanf(" 0x1f -017 +9", "%i%i%i%n", &a, &b, &c, &used) == 3);
    assert(a == 31 && b == -15 && c == 9 && used == 13);
    assert(sscanf("12345", "%2d%*1d%d", &a, &b) == 2 && a == 12 && b == 45);
    assert(sscanf("-1 -9223372036854775808", "%hhd%ld", small, &large) == 2);
    assert(small[0] == -1 && small[1] == 7 && large == -9223372036854775807 - 1);
    assert(sscanf("ff % 0x10", "%x %% %p", &a, &pointer) == 2 && a == 255 && (long)pointer == 16);
    assert(sscanf("", "%d", &a) == EOF && sscanf("  ", " x") == EOF);
    assert(sscanf("-", "%d", &a) == 0 && sscanf("1;2", "%d,%d", &a, &b) == 1);
}

static void check_floats(void) {
    float single;
    double plain;
    long double extended;
    char rest[8];
    assert(sscanf("0.1 -0x1.8p1 .1e1x", "%f%la%Lg%s", &single, &plain, &extended, rest) == 4);
    assert(single == 0.1f && plain == -3 && extended == 1 && strcmp(rest, "x") == 0);
    assert(sscanf("-Infinity nan", "%f%lf", &single, &plain) == 2);
    assert(single == -INFINITY && isnan(plain));
    assert(sscanf("1.2345", "%4lf%f", &plain, &single) == 2 && plain == 1.23 && single == 45);
    assert(sscanf(".", "%f", &single) == 0);

    /* Only the last of 400 digits says that this is above a tie. */
    char digits[500];
    sprintf(digits, "9007199254740993.%0400d", 1);
    assert(sscanf(digits, "%lf", &plain) == 1 && plain == 9007199254740994.0);
}

static void check_text(void) {
    char first[8] = "???????", second[8];
    assert(sscanf(" ab", "%2c", first) == 1 && strcmp(first, " a?????") == 0);
    assert(sscanf("abcdef g", "%4s%s", first, second) == 2);
    assert(strcmp(first, "abcd") == 0 && strcmp(second, "ef") == 0);
    assert(sscanf("]b-z y,", "%[]a-c-]%[^,]", first, second) == 2);
    assert(strcmp(first, "]b-") == 0 && strcmp(second, "z y") == 0);
    assert(sscanf("x", "%[0-9]", first) == 0);
}

static void check_stream(void) {
    FILE *file = tmpfile();
    int value;
    for (value = 0; value < 3000; value++) fprintf(file, "%d\n", value);
    fputs("7x", file);
    rewind(file);
    for (int expected = 0; expected < 3000; expected++) {
        assert(fscanf(file, "%d", &value) == 1 && value == expected);
    }
    assert(fscanf(file, "%d%d", &value, &value) == 1 && getc(file) == 'x');
    assert(fscanf(file, "%d", &value) == EOF);
}

int main(void) {
    check_integers();
    check_floats();
    check_text();
    check_stream();
    return 0;
}
