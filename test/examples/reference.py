"""The examples' calculations in Python's decimal module. Prints what the named example should."""

import sys
from decimal import (ROUND_CEILING, ROUND_DOWN, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal,
                     getcontext, setcontext)

setcontext(Context(prec=16, Emin=-383, Emax=384, clamp=1))
ZERO, UNIT, CENT = Decimal(0), Decimal(1), Decimal('0.01')
state = 1


def random_below(bound):
    global state
    state = state * 48271 % 2147483647
    return state % bound


def telco():
    seed, totals, basic_taxes, distance_taxes = 2012, ZERO, ZERO, ZERO
    for _ in range(20000):
        seed = (seed * 6364136223846793005 + 1442695040888963407) % 2**64
        heads = f'{seed:064b}'.index('0')
        seconds = 1 + seed // 2**16 % 2**16 * 120 // 2**16 + 120 * heads
        price = (Decimal(['0.0013', '0.00894'][seconds % 2]) * seconds).quantize(CENT)
        basic = (price * Decimal('0.0675')).quantize(CENT, ROUND_DOWN)
        distance = (price * Decimal('0.0341')).quantize(CENT, ROUND_DOWN) * (seconds % 2)
        totals += price + basic + distance
        basic_taxes += basic
        distance_taxes += distance
    print(f'calls        {20000:12}\ntotal        {totals:12}')
    print(f'basic tax    {basic_taxes:12}\ndistance tax {distance_taxes:12}')


def interest():
    tiers = [('Premium', 50000, '0.0410'), ('Saver', 5000, '0.0325'), ('Everyday', 0, '0.0075'),
             ('Overdrawn', -10**6, '0.1890')]
    credits = {name: [] for name, _, _ in tiers}
    opening = accrued = ZERO
    for index in range(20000):
        balance = (random_below(10**6 if index % 8 else 2 * 10**7) - 10**5) * CENT
        carried = Decimal(random_below(10000)).scaleb(-6)
        name, _, rate = next(tier for tier in tiers if balance >= tier[1])
        accrual = (balance * Decimal(rate) / 365).quantize(Decimal('1e-6'))
        credits[name].append((carried + accrual).quantize(CENT, ROUND_DOWN))
        opening += balance + carried
        accrued += accrual
    for name, _, rate in tiers:
        paid = credits[name]
        print(f'{name:10} {len(paid):6} accounts at {Decimal(rate) * 100:5.2f}% {sum(paid):12.2f}')
    print(f'Opening {opening:18.6f}\nAccrued {accrued:18.6f}\nClosing {opening + accrued:18.6f}')
    print('The books balance.')


def euro():
    getcontext().rounding = ROUND_HALF_UP
    rates = dict(ATS='13.7603', BEF='40.3399', DEM='1.95583', ESP='166.386', FIM='5.94573',
                 FRF='6.55957', IEP='0.787564', ITL='1936.27', NLG='2.20371', PTE='200.482')
    marks = (1000 / Decimal(rates['DEM'])).quantize(Decimal('0.001'))
    print(f'     {"100 EUR":>12} {"1000 DEM":>12} {"List in EUR":>14} Changed on return')
    for code, text in rates.items():
        rate, unit = Decimal(text), UNIT if code in ('BEF', 'ESP', 'ITL', 'PTE') else CENT
        prices = [item * 37 * unit for item in range(1, 2001)]
        euros = [(price / rate).quantize(CENT) for price in prices]
        changed = sum((new * rate).quantize(unit) != old for old, new in zip(prices, euros))
        print(f'{code}  {(100 * rate).quantize(unit):12} {(marks * rate).quantize(unit):12} '
              f'{sum(euros):14} {changed} of 2000')


def assess(wages, savings, donations, withheld, children):
    """The lines of a return, the last of which is the balance."""
    income = (wages + savings).quantize(UNIT, ROUND_FLOOR)
    gifts = min(donations, income / 5).quantize(UNIT, ROUND_CEILING)
    allowance = max(ZERO, 12570 - max(ZERO, income - gifts - 100000) // 2)
    taxable = max(ZERO, income - gifts - allowance)
    lines = [('Income', income), ('Donations', gifts), ('Allowance', allowance),
             ('Taxable', taxable)]
    edges, tax = [0, 8000, 37500, 125000, 10**9], ZERO
    for low, high, percent in zip(edges, edges[1:], ['10.50', '21.75', '39.60', '45.25']):
        if taxable > low:
            part = min(taxable, high) - low
            due = (part * Decimal(percent) / 100).quantize(CENT, ROUND_HALF_UP)
            lines.append((f'  {part:6} at {percent}%', due))
            tax += due
    credit = min(tax, children * Decimal('612.50'))
    return lines + [('Child credit', credit), ('Withheld', withheld),
                    ('To pay', tax - credit - withheld)]


def tax():
    for label, amount in assess(*map(Decimal, ['108412.75', '1930.48', '2400.10', '29875']), 2):
        print(f'{label:18} {amount:14.2f}')
    balances = []
    for person in range(10000):
        bounds = [7000000 if person % 10 else 25000000, 300000, 200000]
        amounts = [random_below(bound) * CENT for bound in bounds]
        withheld = (amounts[0] * Decimal('0.14')).quantize(CENT, ROUND_DOWN)
        balances.append(assess(*amounts, withheld, random_below(4))[-1][1])
    print(f'\n10000 returns: {sum(b for b in balances if b > 0):.2f} to collect, '
          f'{-sum(b for b in balances if b < 0):.2f} to refund')


def dot(first, second):
    total = ZERO
    for a, b in zip(first, second):
        total = a.fma(b, total)
    return total


def risk():
    def move(most):
        return random_below(2 * most + 1) - most

    prices = [[Decimal('20.00') + Decimal('7.25') * asset] for asset in range(24)]
    for _ in range(250):
        market = move(150)
        for asset, series in enumerate(prices):
            factor = 1 + Decimal(market + move(80 + 10 * asset)).scaleb(-4)
            series.append((series[-1] * factor).quantize(CENT))
    excess = []
    for series in prices:
        returns = [(new - old) / old for old, new in zip(series, series[1:])]
        mean = sum(returns) / 250
        excess.append([value - mean for value in returns])
    holdings = [(1000 - 30 * asset) * series[-1] for asset, series in enumerate(prices)]
    covariance = [[dot(a, b) / 249 for b in excess] for a in excess]
    exposure = [dot(row, holdings) for row in covariance]
    deviation = dot(holdings, exposure).sqrt()
    for asset in range(4):
        print(f'Asset {asset}: held {holdings[asset]:9.2f}, '
              f'daily volatility {100 * covariance[asset][asset].sqrt():.4f}%, '
              f'share of the risk {holdings[asset] * exposure[asset] / deviation:7.2f}')
    print(f'Portfolio value    {sum(holdings):.2f}\nDaily deviation    {deviation}')
    print(f'Value at risk, 99% {Decimal("2.326") * deviation:.2f}')


{'telco': telco, 'interest': interest, 'euro': euro, 'tax': tax, 'risk': risk}[sys.argv[1]]()
