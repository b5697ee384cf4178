#include <assert.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    char text[64];
    sprintf(text, "%2$s, %1$d%% %2$.1s", 7, "seven");
    assert(strcmp(text, "seven, 7% s") == 0);
    sprintf(text, "%5$lld %4$-*1$.*3$f|%2$.1Lf", 6, 2.5L, 2, 0.125, 9LL);
    assert(strcmp(text, "9 0.12  |2.5") == 0);
}
