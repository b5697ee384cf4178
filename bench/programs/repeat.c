/* Runs a workload as many times as its argument says. Build both with -Dmain=round_main. */

#undef main
#include <stdlib.h>

int round_main(void);

int main(int argc, char **argv)
{
    for (int rounds = argc > 1 ? atoi(argv[1]) : 1; rounds > 0; rounds--)
        round_main();
    return 0;
}
