/* A first program: add, subtract and multiply prices. Every result is exact, and keeps the
   decimal places that a person would write. */

#include <stdio.h>

_Decimal64 with_tax(_Decimal64 price, _Decimal64 shipping, _Decimal64 voucher)
{
    _Decimal64 net = price + shipping - voucher;
    return net * 1.19DD;
}

int main(void)
{
    _Decimal64 book = 24.90DD, pen = 3.10DD;
    _Decimal64 basket = book + 4 * pen;

    printf("basket        %Da\n", basket);
    printf("with tax      %Da\n", with_tax(basket, 4.95DD, 5.00DD));
    printf("to the cent   %.2Df\n", with_tax(basket, 4.95DD, 5.00DD));
    return 0;
}
