/* Conversion between the currencies that the euro replaced, by the rules of Council Regulation (EC)
 * No 1103/97. A rate has six significant figures and is never inverted. Between two old currencies
 * an amount passes through euros, rounded to no fewer than three places. A half rounds up. */

#include <fenv.h>
#include <math.h>
#include <stdio.h>

static const struct currency {
    const char *code;
    _Decimal64 per_euro, smallest_unit;
} currencies[] = {
    {"ATS", 13.7603DD, 0.01DD},  {"BEF", 40.3399DD, 1.DD},   {"DEM", 1.95583DD, 0.01DD},
    {"ESP", 166.386DD, 1.DD},    {"FIM", 5.94573DD, 0.01DD}, {"FRF", 6.55957DD, 0.01DD},
    {"IEP", 0.787564DD, 0.01DD}, {"ITL", 1936.27DD, 1.DD},   {"NLG", 2.20371DD, 0.01DD},
    {"PTE", 200.482DD, 1.DD},
};
enum { CURRENCIES = sizeof currencies / sizeof *currencies, MARK = 2, PRICES = 2000 };

static _Decimal64 to_euros(_Decimal64 amount, const struct currency *from, _Decimal64 places) {
    return quantized64(amount / from->per_euro, places);
}

static _Decimal64 from_euros(_Decimal64 euros, const struct currency *to) {
    return quantized64(euros * to->per_euro, to->smallest_unit);
}

static _Decimal64 triangulate(_Decimal64 amount, const struct currency *from,
                              const struct currency *to) {
    return from_euros(to_euros(amount, from, 0.001DD), to);
}

int main(void) {
    fe_dec_setround(FE_DEC_TONEARESTFROMZERO);
    printf("     %12s %12s %14s %s\n", "100 EUR", "1000 DEM", "List in EUR", "Changed on return");
    for (const struct currency *old = currencies; old < currencies + CURRENCIES; old++) {
        /* A price list goes to euros and back. A unit smaller than a cent cannot always survive. */
        _Decimal64 total = 0;
        int changed = 0;
        for (int item = 1; item <= PRICES; item++) {
            _Decimal64 price = item * 37 * old->smallest_unit;
            _Decimal64 euros = to_euros(price, old, 0.01DD);
            total += euros;
            changed += from_euros(euros, old) != price;
        }
        printf("%s  %12Da %12Da %14Da %d of %d\n", old->code, from_euros(100, old),
               triangulate(1000, &currencies[MARK], old), total, changed, PRICES);
    }
    return 0;
}
