/* Income tax returns in an imaginary country, whose law says how each line is rounded: income down
 * to a whole unit, deductions up to one, and the tax of each band to the nearest cent, a half going
 * up. One return is printed in full, and then a town's are added up. */

#include <fenv.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>

struct declaration {
    _Decimal64 wages, interest, donations, withheld;
    int children;
};

static const struct band {
    _Decimal64 width, rate;
} bands[] = {{8000, 0.105DD}, {29500, 0.2175DD}, {87500, 0.396DD}, {DEC_INFINITY, 0.4525DD}};

static const _Decimal64 full_allowance = 12570, taper_from = 100000, child_credit = 612.50DD;
enum { TOWN = 10000 };

static _Decimal64 rounded(_Decimal64 amount, _Decimal64 unit, int mode) {
    int before = fe_dec_getround();
    fe_dec_setround(mode);
    amount = quantized64(amount, unit);
    fe_dec_setround(before);
    return amount;
}

static _Decimal64 lesser(_Decimal64 a, _Decimal64 b) { return a < b ? a : b; }
static _Decimal64 at_least_zero(_Decimal64 amount) { return amount > 0 ? amount : 0; }

static _Decimal64 line(bool shown, const char *label, _Decimal64 amount) {
    if (shown) printf("%-18s %14.2Df\n", label, amount);
    return amount;
}

/* Returns what is left to pay, or to refund if it is negative. */
static _Decimal64 assess(const struct declaration *form, bool shown) {
    _Decimal64 income = rounded(form->wages + form->interest, 1, FE_DEC_DOWNWARD);
    _Decimal64 gifts = rounded(lesser(form->donations, income * 0.2DD), 1, FE_DEC_UPWARD);
    _Decimal64 taper = rounded(at_least_zero(income - gifts - taper_from) / 2, 1, FE_DEC_DOWNWARD);
    _Decimal64 allowance = at_least_zero(full_allowance - taper);
    line(shown, "Income", income);
    line(shown, "Donations", gifts);
    line(shown, "Allowance", allowance);

    _Decimal64 left = line(shown, "Taxable", at_least_zero(income - gifts - allowance)), tax = 0;
    for (const struct band *band = bands; left > 0; band++) {
        _Decimal64 part = lesser(left, band->width);
        _Decimal64 due = rounded(part * band->rate, 0.01DD, FE_DEC_TONEARESTFROMZERO);
        if (shown) printf("  %6.0Df at %5.2Df%% %14.2Df\n", part, band->rate * 100, due);
        tax += due;
        left -= part;
    }
    tax -= line(shown, "Child credit", lesser(tax, form->children * child_credit));
    tax -= line(shown, "Withheld", form->withheld);
    return line(shown, "To pay", tax);
}

static long random_below(long bound) {
    static unsigned long state = 1;
    state = state * 48271 % 2147483647;
    return state % bound;
}

int main(void) {
    assess(&(struct declaration){108412.75DD, 1930.48DD, 2400.10DD, 29875.00DD, 2}, true);

    _Decimal64 collected = 0, refunded = 0;
    for (int person = 0; person < TOWN; person++) {
        struct declaration form;
        form.wages = random_below(person % 10 == 0 ? 25000000 : 7000000) * 0.01DD;
        form.interest = random_below(300000) * 0.01DD;
        form.donations = random_below(200000) * 0.01DD;
        form.withheld = rounded(form.wages * 0.14DD, 0.01DD, FE_DEC_TOWARDZERO);
        form.children = random_below(4);
        _Decimal64 balance = assess(&form, false);
        if (balance > 0) collected += balance;
        else refunded -= balance;
    }
    printf("\n%d returns: %.2Df to collect, %.2Df to refund\n", TOWN, collected, refunded);
    return 0;
}
