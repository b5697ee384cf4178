/* Works out roots, logarithms and quotients to 50 digits with decNumber. */

#include "workload.h"

#define DECNUMDIGITS 50
#include "decNumber.h"

static void work(void) {
    decContext context;
    decNumber x, y, sum;
    char text[80];
    decContextDefault(&context, DEC_INIT_DECIMAL128);
    context.digits = DECNUMDIGITS;
    decNumberZero(&sum);
    for (int i = 1; i <= 150; i++) {
        decNumberFromInt32(&x, next_random());
        if (i % 30 == 0) decNumberLn(&y, &x, &context);
        else decNumberSquareRoot(&y, &x, &context);
        decNumberDivide(&y, &x, &y, &context);
        decNumberFMA(&sum, &x, &y, &sum, &context);
        mix_bytes(text, strlen(decNumberToString(&sum, text)));
    }
}
