/* A day's interest at a bank. Each account earns its tier's yearly rate over 365 days. Interest
 * accrues to six places, whole cents are credited, and the fraction left is carried to tomorrow, so
 * that no customer ever loses it. At the end, the books must balance to the last digit. */

#include <fenv.h>
#include <math.h>
#include <stdio.h>

enum { ACCOUNTS = 20000, DAYS_IN_YEAR = 365 };

struct account {
    _Decimal64 balance, carried;
};

static struct tier {
    const char *name;
    _Decimal64 from, rate;
    long accounts;
    _Decimal64 credited;
} tiers[] = {
    {"Premium", 50000.00DD, 0.0410DD, 0, 0.00DD},
    {"Saver", 5000.00DD, 0.0325DD, 0, 0.00DD},
    {"Everyday", 0.00DD, 0.0075DD, 0, 0.00DD},
    {"Overdrawn", -1000000.00DD, 0.1890DD, 0, 0.00DD},
};
enum { TIERS = sizeof tiers / sizeof *tiers };

static struct account accounts[ACCOUNTS];

static long random_below(long bound) {
    static unsigned long state = 1;
    state = state * 48271 % 2147483647;
    return state % bound;
}

static void open_accounts(void) {
    for (int index = 0; index < ACCOUNTS; index++) {
        long cents = random_below(index % 8 == 0 ? 20000000 : 1000000) - 100000;
        accounts[index].balance = cents * 0.01DD;
        accounts[index].carried = random_below(10000) * 0.000001DD;
    }
}

static struct tier *tier_of(_Decimal64 balance) {
    struct tier *tier = tiers;
    while (balance < tier->from) tier++;
    return tier;
}

/* Returns the day's accrual. */
static _Decimal64 accrue(struct account *account) {
    struct tier *tier = tier_of(account->balance);
    fe_dec_setround(FE_DEC_TONEAREST);
    _Decimal64 accrual = quantized64(account->balance * tier->rate / DAYS_IN_YEAR, 0.000001DD);
    _Decimal64 owed = account->carried + accrual;
    fe_dec_setround(FE_DEC_TOWARDZERO);
    _Decimal64 credit = quantized64(owed, 0.01DD);
    account->balance += credit;
    account->carried = owed - credit;
    tier->accounts++;
    tier->credited += credit;
    return accrual;
}

static _Decimal64 total_owed(void) {
    _Decimal64 total = 0;
    for (int index = 0; index < ACCOUNTS; index++) {
        total += accounts[index].balance + accounts[index].carried;
    }
    return total;
}

int main(void) {
    open_accounts();
    _Decimal64 opening = total_owed(), accrued = 0;
    for (int index = 0; index < ACCOUNTS; index++) accrued += accrue(&accounts[index]);
    _Decimal64 closing = total_owed();

    for (const struct tier *tier = tiers; tier < tiers + TIERS; tier++) {
        printf("%-10s %6ld accounts at %5.2Df%% %12.2Df\n", tier->name, tier->accounts,
               tier->rate * 100, tier->credited);
    }
    printf("Opening %18.6Df\nAccrued %18.6Df\nClosing %18.6Df\n", opening, accrued, closing);
    puts(opening + accrued == closing ? "The books balance." : "The books do not balance.");
    return opening + accrued != closing;
}
