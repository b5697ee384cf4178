"""Cases for the fast paths of decimal64's exp, log and powers, correctly rounded by mpmath.

Many lie at every distance from a rounding boundary, on both sides of the fast paths' error bounds.
Where a function is flat, the operand nearest to a boundary's inverse gives such a result.
"""

import mpmath as mp

from cases import *

mp.mp.dps = 140
fit = context("d64").create_decimal
real = lambda x: mp.mpf(str(x))
written = lambda x: Decimal(mp.nstr(x, 110))
sign = lambda: random.choice([1, -1])


def number(low, high):
    """A positive operand of magnitude 10^low to 10^high."""
    digits = random.choice([coefficient(16) or 1, random.randint(1, 999),
                            random.randint(10 ** 15, 10 ** 16 - 1)])
    return fit(f"{digits}E{random.randint(low, high) + 1 - len(str(digits))}")


def near_one():
    return fit(1 + sign() * number(-16, -1))


def boundary(near):
    """A decimal64, or halfway between two."""
    x = fit(near)
    return real(x + random.choice([0, Decimal(5).scaleb(x.adjusted() - 16)]))


def hard_pow():
    x = number(-30, 30)
    return x, fit(written(mp.log(boundary(near_one())) / (mp.log(real(x)) or 1)))


def hard_compound():
    n = sign() * random.randint(1, 500)
    return fit(written(boundary(near_one()) ** (mp.mpf(1) / n) - 1)), n


def great_power():
    """The error of the logarithm counts most where the power is greatest."""
    places = random.randint(3, 15)
    return sign() * number(-places, -places), sign() * random.randint(1, 10 ** (places + 1))


def padded():
    return fit(random.randint(1, 130) * Decimal(f"1.{'0' * random.randint(0, 6)}")
               .scaleb(random.randint(-4, 2)))


def operands():
    count = lambda most: sign() * random.randint(0, most)
    rate, periods = great_power()
    return [
        ("exp", sign() * number(-20, 2)),
        ("exp", sign() * number(-3, 2)),
        ("exp", fit(written(mp.log(boundary(near_one()))))),
        ("exp", fit(written(mp.log(10) * count(400)))),
        ("log", number(-398, 384)),
        ("log", number(-2, 1)),
        ("log", near_one()),
        ("log", fit(written(mp.exp(sign() * mp.mpf(10) ** random.randint(-8, 2))))),
        ("pow", number(-20, 20), sign() * number(-3, 1)),
        ("pow", number(-398, 384), sign() * number(-42, 0)),
        ("pow", *hard_pow()),
        ("pow", fit(1 + rate), fit(periods + Decimal("0.5"))),
        ("pow", sign() * padded(), fit(count(24) * Decimal(random.choice(["1", "1.00", "1E1"])))),
        ("pow", fit(padded() ** 2), fit(count(6) * Decimal("0.5"))),
        ("pown", sign() * padded(), count(random.choice([4, 70]))),
        ("compoundn", sign() * number(-30, -1), count(1000)),
        ("compoundn", fit(padded() - random.choice([0, 1])), count(10)),
        ("compoundn", *hard_compound()),
        ("compoundn", rate, periods),
    ]


def true_value(name, x, y=None):
    """An exact power has as nearly its preferred exponent as 40 more digits allow."""
    if name in ["exp", "log"]:
        return written(getattr(mp, name)(real(x))).normalize()
    base = 1 + x if name == "compoundn" else x
    value = written(real(base) ** real(y)).normalize()
    preferred = min((Decimal(y) * exponent_of(base)).__floor__(), exponent_of(value))
    return value.quantize(Decimal(1).scaleb(max(preferred, exponent_of(value) - 40)))


def check(mode, name, *arguments):
    used = context("d64", mode)
    result = used.create_decimal(true_value(name, *arguments))
    signature = ["d64"] + ["i64" if isinstance(x, int) else "d64" for x in arguments]
    emit(name + "d64", signature, arguments, mode, [result], flags_of(used))


for mode in range(7):
    # The hardest case of Lefevre, Stehle and Zimmermann, then ties, then the ends of the range.
    check(mode, "exp", Decimal("9.407822313572878E-2"))
    check(mode, "pown", Decimal("-1.05"), 9)
    check(mode, "compoundn", Decimal("0.05"), 8)
    check(mode, "pown", Decimal(2), -23)
    for x in ["886.4952608027075", "886.4952608027076", "-881.8900906167195", "-881.8900906167194"]:
        check(mode, "exp", Decimal(x))

for _ in range(COUNT):
    for case in operands():
        check(random.randrange(7), *case)
