#include <stdio.h>

int main(void) {
    long sum = 0;
    for (int number = 1; number <= 10; number++) {
        sum += number * number;
        printf("%2d %4ld\n", number, sum);
    }
    return 0;
}
