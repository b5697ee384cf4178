/* Mike Cowlishaw's telco benchmark: price and tax a day of telephone calls.

     telco [CALLS [BILLS]]

   CALLS is a number of calls to invent, 20000 by default, or a file of durations in seconds as
   8-byte big-endian integers. Each call's total is written as text, and saved if BILLS is given. */

#include <fenv.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

struct sums {
    _Decimal64 total, basic_tax, distance_tax;
};

static _Decimal64 to_cents(_Decimal64 amount)
{
    return quantized64(amount, 0.01DD);
}

/* A call of odd length counts as long distance. Prices round to even, and taxes down. */
static _Decimal64 bill(int64_t seconds, struct sums *sums)
{
    int is_distant = seconds & 1;
    _Decimal64 rate = is_distant ? 0.00894DD : 0.0013DD;

    fe_dec_setround(FE_DEC_TONEAREST);
    _Decimal64 price = to_cents(rate * seconds);

    fe_dec_setround(FE_DEC_TOWARDZERO);
    _Decimal64 basic_tax = to_cents(price * 0.0675DD);
    _Decimal64 total = price + basic_tax;
    sums->basic_tax += basic_tax;
    if (is_distant) {
        _Decimal64 distance_tax = to_cents(price * 0.0341DD);
        total += distance_tax;
        sums->distance_tax += distance_tax;
    }
    sums->total += total;
    return total;
}

/* Close to exponential, with a mean of three minutes: half the calls end in each two minutes. */
static int64_t invent_duration(void)
{
    static uint64_t state = 2012;
    state = state * 6364136223846793005u + 1442695040888963407u;
    int64_t seconds = 1 + ((state >> 16 & 0xffff) * 120 >> 16);
    for (int64_t tosses = state; tosses < 0; tosses = (uint64_t)tosses << 1)
        seconds += 120;
    return seconds;
}

static int read_duration(FILE *calls, int64_t *seconds)
{
    unsigned char bytes[8];
    size_t count = fread(bytes, 1, sizeof bytes, calls);
    if (count == 0)
        return 0;
    if (count < sizeof bytes) {
        fputs("telco: the file of calls ends in the middle of one\n", stderr);
        exit(EXIT_FAILURE);
    }
    uint64_t value = 0;
    for (size_t i = 0; i < sizeof bytes; i++)
        value = value << 8 | bytes[i];
    *seconds = value;
    return 1;
}

static FILE *open_file(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (!file) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    return file;
}

int main(int argc, char **argv)
{
    char *rest = "";
    long wanted = argc > 1 ? strtol(argv[1], &rest, 10) : 20000;
    FILE *calls = *rest ? open_file(argv[1], "rb") : NULL;
    FILE *bills = argc > 2 ? open_file(argv[2], "w") : NULL;

    struct sums sums = { 0.00DD, 0.00DD, 0.00DD };
    long count = 0;
    for (int64_t seconds; calls ? read_duration(calls, &seconds) : count < wanted; count++) {
        if (!calls)
            seconds = invent_duration();
        char text[32];
        strfromd64(text, sizeof text, "%a", bill(seconds, &sums));
        if (bills)
            fprintf(bills, "%s\n", text);
    }

    printf("calls        %12ld\n", count);
    printf("total        %12.2Df\n", sums.total);
    printf("basic tax    %12.2Df\n", sums.basic_tax);
    printf("distance tax %12.2Df\n", sums.distance_tax);
    return bills && fclose(bills) != 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
