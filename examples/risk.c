/* The risk of a portfolio, from a year of daily closing prices: the covariance of the assets'
 * returns, the portfolio's volatility, and the loss that it should exceed on one day in a hundred.
 * Nearly all the work is dot products, in which fmad64 is one instruction and one rounding. */

#include <math.h>
#include <stdio.h>

enum { ASSETS = 24, DAYS = 250, SHOWN = 4 };

/* The 99th percentile of the normal distribution. */
static const _Decimal64 deviations_at_risk = 2.326DD;

static _Decimal64 prices[ASSETS][DAYS + 1], excess[ASSETS][DAYS], covariance[ASSETS][ASSETS];

static long random_move(long most) {
    static unsigned long state = 1;
    state = state * 48271 % 2147483647;
    return (long)(state % (2 * most + 1)) - most;
}

/* Each day every price follows the market, and adds a move of its own, in hundredths of a
 * percent. */
static void invent_prices(void) {
    for (int asset = 0; asset < ASSETS; asset++) prices[asset][0] = 20.00DD + 7.25DD * asset;
    for (int day = 1; day <= DAYS; day++) {
        long market = random_move(150);
        for (int asset = 0; asset < ASSETS; asset++) {
            _Decimal64 move = (market + random_move(80 + 10 * asset)) * 0.0001DD;
            prices[asset][day] = quantized64(prices[asset][day - 1] * (1 + move), 0.01DD);
        }
    }
}

static _Decimal64 dot(const _Decimal64 *a, const _Decimal64 *b, int count) {
    _Decimal64 sum = 0;
    for (int index = 0; index < count; index++) sum = fmad64(a[index], b[index], sum);
    return sum;
}

static void find_excess_returns(const _Decimal64 *price, _Decimal64 *returns) {
    _Decimal64 sum = 0;
    for (int day = 0; day < DAYS; day++) {
        returns[day] = (price[day + 1] - price[day]) / price[day];
        sum += returns[day];
    }
    _Decimal64 mean = sum / DAYS;
    for (int day = 0; day < DAYS; day++) returns[day] -= mean;
}

int main(void) {
    invent_prices();
    _Decimal64 holdings[ASSETS], exposure[ASSETS], value = 0;
    for (int asset = 0; asset < ASSETS; asset++) {
        find_excess_returns(prices[asset], excess[asset]);
        holdings[asset] = (1000 - 30 * asset) * prices[asset][DAYS];
        value += holdings[asset];
    }
    for (int row = 0; row < ASSETS; row++) {
        for (int column = 0; column <= row; column++) {
            _Decimal64 entry = dot(excess[row], excess[column], DAYS) / (DAYS - 1);
            covariance[row][column] = covariance[column][row] = entry;
        }
    }
    for (int row = 0; row < ASSETS; row++) exposure[row] = dot(covariance[row], holdings, ASSETS);
    _Decimal64 deviation = sqrtd64(dot(holdings, exposure, ASSETS));

    for (int asset = 0; asset < SHOWN; asset++) {
        printf("Asset %d: held %9.2Df, daily volatility %.4Df%%, share of the risk %7.2Df\n", asset,
               holdings[asset], 100 * sqrtd64(covariance[asset][asset]),
               holdings[asset] * exposure[asset] / deviation);
    }
    printf("Portfolio value    %.2Df\n", value);
    printf("Daily deviation    %Da\n", deviation);
    printf("Value at risk, 99%% %.2Df\n", deviations_at_risk * deviation);
    return 0;
}
