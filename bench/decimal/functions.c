/* functions NAME WORKLOAD ROUNDS: calls one function of the library for each number of the
 * workload, and leaves the outcomes in `results`, `written` or `integers`. */

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Defines COUNT, `numerals`, `coefficients`, `rates`, `factors`, `powers` and `periods`. */
#include "operands.h"

#ifdef GENERAL_ONLY
/* These take the place of the library's fast paths, and leave every case undecided. */
uint64_t __dfp_try_exp64(void) { return UINT64_MAX; }
uint64_t __dfp_try_log64(void) { return UINT64_MAX; }
uint64_t __dfp_try_pow64(void) { return UINT64_MAX; }
uint64_t __dfp_try_pown64(void) { return UINT64_MAX; }
uint64_t __dfp_try_compoundn64(void) { return UINT64_MAX; }
#endif

_Decimal64 numbers[COUNT], results[COUNT];
long integers[COUNT];
char written[COUNT][32];

#define EACH_FUNCTION(DO)                                                                          \
    DO(exp, results[i] = expd64(powers[w][i]))                                                     \
    DO(log, results[i] = logd64(fabsd64(numbers[i])))                                              \
    DO(pow, results[i] = powd64(factors[w][i], powers[w][i]))                                      \
    DO(compoundn, results[i] = compoundnd64(rates[w][i], periods[i]))                              \
    DO(strfrom, strfromd64(written[i], sizeof *written, "%a", numbers[i]))                         \
    DO(snprintf, snprintf(written[i], sizeof *written, "%.2Df", numbers[i]))                       \
    DO(strtod, results[i] = strtod64(numerals[w][i], NULL))                                        \
    DO(from_long, results[i] = integers[i])                                                        \
    DO(to_long, integers[i] = numbers[i])

#define LOOP(name, statement)                                                                      \
    static void name##_loop(long w) {                                                              \
        for (long i = 0; i < COUNT; i++) statement;                                                \
    }
#define ROW(name, statement) {#name, name##_loop},

EACH_FUNCTION(LOOP)

static const struct {
    const char *name;
    void (*loop)(long workload);
} functions[] = {EACH_FUNCTION(ROW)};

int main(int argc, char **argv) {
    if (argc != 4) return 1;
    int index = 0, workload = atoi(argv[2]);
    while (strcmp(functions[index].name, argv[1]) != 0) index++;
    for (long i = 0; i < COUNT; i++) {
        numbers[i] = strtod64(numerals[workload][i], NULL);
        integers[i] = coefficients[workload][i];
    }
    for (int round = atoi(argv[3]); round > 0; round--) functions[index].loop(workload);
    return 0;
}
