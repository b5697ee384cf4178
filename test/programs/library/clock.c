#include <assert.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

int main(void) {
    struct timespec precise;
    struct timeval coarse;
    time_t start = time(NULL);
    clock_t used = clock();
    assert(timespec_get(&precise, TIME_UTC) == TIME_UTC && precise.tv_sec >= start);
    assert(gettimeofday(&coarse, NULL) == 0 && coarse.tv_sec >= start && coarse.tv_usec < 1000000);
    assert(used >= 0 && clock() >= used && difftime(3, 5) == -2);

    time_t leap_day = 951782400;
    assert(strcmp(asctime(gmtime(&leap_day)), "Tue Feb 29 00:00:00 2000\n") == 0);
    return 0;
}
