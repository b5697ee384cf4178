/* Where double loses cents and _Decimal64 does not.

   A shop adds 15% tax to every price from 0.01 to 100.00 and rounds to the cent, a half going up.
   With tax, 0.50 makes exactly 0.575. In double it comes out just below that, and rounds
   down. */

#include <fenv.h>
#include <math.h>
#include <stdio.h>

static long binary_cents(long cents)
{
    double price = cents / 100.0;
    return lround(price * 1.15 * 100);
}

static long decimal_cents(long cents)
{
    _Decimal64 price = cents * 0.01DD;
    return quantized64(price * 1.15DD, 0.01DD) * 100;
}

int main(void)
{
    fe_dec_setround(FE_DEC_TONEARESTFROMZERO);

    long wrong_in_binary = 0, wrong_in_decimal = 0;
    for (long cents = 1; cents <= 10000; cents++) {
        long right = (cents * 115 + 50) / 100;
        long binary = binary_cents(cents), decimal = decimal_cents(cents);
        wrong_in_decimal += decimal != right;
        if (binary != right && ++wrong_in_binary <= 3)
            printf("%.2Df plus tax: double says %.2Df, _Decimal64 says %.2Df\n",
                   cents * 0.01DD, binary * 0.01DD, decimal * 0.01DD);
    }
    printf("Of 10000 prices, double gets %ld wrong and _Decimal64 gets %ld wrong.\n",
           wrong_in_binary, wrong_in_decimal);
    return 0;
}
