// Leans on the calling convention, the operators' helpers, and what the headers compile in.
#include "invoice.h"
#include <ctype.h>
#include <errno.h>
#include <fenv.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct line discounted(struct line line, _Decimal32 factor) {
    line.price *= factor;
    return line;
}

_Decimal128 total(int count, ...) {
    _Decimal128 sum = 0;
    va_list lines;
    va_start(lines, count);
    while (count--) {
        struct line line = va_arg(lines, struct line);
        sum += line.price * line.count;
    }
    va_end(lines);
    return sum;
}

int report(const char *text, _Decimal64 (*adjust)(_Decimal64)) {
    static jmp_buf done;
    if (setjmp(done)) return errno == ERANGE;
    fenv_t saved;
    fegetenv(&saved);
    feclearexcept(FE_ALL_EXCEPT);
    fe_dec_setround(FE_DEC_UPWARD);
    while (!isdigit(*text)) text++;
    _Decimal64 third = adjust(strtod64(text, NULL)) / 3;
    _Decimal64 cents = quantized64(third, 0.01DD);
    fprintf(stdout, "%Da %Da %d %d\n", third, cents, cents > third, !!fetestexcept(FE_INEXACT));
    fesetenv(&saved);
    strtod64("1E999", NULL);
    longjmp(done, 1);
}
