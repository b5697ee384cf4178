"""Correctly rounded cases for the elementary functions, from mpmath.

A result is taken as exact where it is a short decimal to within far more digits than could
cancel. So operands stay within 10^45 of 1 wherever the result might be all but exact.
"""

import mpmath as mp

from cases import *

DIGITS = 260


def number(kind, low, high, signed=True):
    """A nonzero operand of magnitude 10^low to 10^high."""
    digits = coefficient(FORMATS[kind][0]) or 7
    if random.random() < 0.3:
        digits = random.randint(1, 300)
    modest = min(max(random.randint(-2, 1), low), high)
    magnitude = random.choice([random.randint(low, high), modest])
    sign = random.choice("+-") if signed else "+"
    return context(kind).create_decimal(f"{sign}{digits}E{magnitude + 1 - len(str(digits))}")


def generators(kind):
    emax = FORMATS[kind][1]
    within = lambda low, high, signed=True: lambda: number(kind, low, high, signed)
    near_one = lambda: context(kind).add(1, number(kind, -FORMATS[kind][0], -1))
    either = lambda *choices: lambda: random.choice(choices)()
    positive = either(within(-emax - 3, emax, False), near_one)
    fraction, moderate = within(-45, -1), within(-45, 45)
    above_minus_one = either(fraction, within(-45, 45, False))
    count = lambda: random.choice([1, -1]) * random.choice([2, 3, random.randint(1, 400)])
    square = lambda: context(kind).power(number(kind, -2, 2, False), random.choice([2, 3, 4, 5]))
    return {
        "exp": (mp.exp, within(-45, 4)),
        "exp2": (lambda x: 2 ** x, within(-45, 4)),
        "exp10": (lambda x: 10 ** x, within(-45, 3)),
        "expm1": (mp.expm1, within(-45, 1)),
        "exp2m1": (lambda x: 2 ** x - 1, within(-45, 1)),
        "exp10m1": (lambda x: 10 ** x - 1, within(-45, 1)),
        "log": (mp.log, positive),
        "log2": (lambda x: mp.log(x, 2), positive),
        "log10": (mp.log10, positive),
        "log1p": (mp.log1p, above_minus_one),
        "log2p1": (lambda x: mp.log(1 + x, 2), above_minus_one),
        "log10p1": (lambda x: mp.log10(1 + x), above_minus_one),
        "pow": (mp.power, either(positive, square), within(-20, 3)),
        "powr": (mp.power, square, lambda: Decimal(random.randint(-30, 30) or 1) / 4),
        "pown": (mp.power, within(-3, 3), count),
        "compoundn": (lambda x, n: (1 + x) ** n, either(fraction, within(0, 3, False)), count),
        "rootn": (lambda x, n: x ** (1 / n), either(positive, square), count),
        "cbrt": (mp.cbrt, either(positive, square)),
        "rsqrt": (lambda x: 1 / mp.sqrt(x), either(positive, square)),
        "hypot": (mp.hypot, within(-20, 20), within(-20, 20)),
        "sin": (mp.sin, within(-45, emax)),
        "cos": (mp.cos, within(-45, emax)),
        "tan": (mp.tan, within(-45, emax)),
        "sinpi": (mp.sinpi, within(-45, 3)),
        "cospi": (mp.cospi, within(-45, 3)),
        "tanpi": (lambda x: mp.sinpi(x) / mp.cospi(x), within(-45, 3)),
        "asin": (mp.asin, fraction),
        "acos": (mp.acos, fraction),
        "atan": (mp.atan, moderate),
        "atan2": (mp.atan2, within(-20, 20), within(-20, 20)),
        "asinpi": (lambda x: mp.asin(x) / mp.pi, fraction),
        "acospi": (lambda x: mp.acos(x) / mp.pi, fraction),
        "atanpi": (lambda x: mp.atan(x) / mp.pi, moderate),
        "atan2pi": (lambda y, x: mp.atan2(y, x) / mp.pi, moderate, moderate),
        "sinh": (mp.sinh, within(-45, 4)),
        "cosh": (mp.cosh, within(-45, 4)),
        "tanh": (mp.tanh, within(-45, 1)),
        "asinh": (mp.asinh, within(-45, emax)),
        "acosh": (mp.acosh, lambda: context(kind).add(1, positive())),
        "atanh": (mp.atanh, fraction),
        "erf": (mp.erf, within(-45, 0)),
        "erfc": (mp.erfc, either(within(-45, 0), within(0, 2, False))),
        "lgamma": (lambda x: mp.loggamma(x).real, either(positive, within(-45, 2))),
        "tgamma": (mp.gamma, within(-45, 3)),
    }


def preferred_exponent(name, x, y=None):
    exponent = exponent_of(x)
    if name in ["pow", "powr", "pown"]:
        return (Decimal(y) * exponent).__floor__()
    if name == "compoundn":
        return y * min(exponent, 0)
    if name in ["rootn", "cbrt"]:
        return exponent // (y or 3)
    if name == "hypot":
        return min(exponent, exponent_of(y))
    return -(exponent // 2) if name == "rsqrt" else 0


def true_value(function, operands):
    """None at a pole or a zero, whose signs have tests of their own."""
    with mp.workdps(DIGITS + 60 + max(max(Decimal(x).adjusted(), 0) for x in operands)):
        arguments = [mp.mpf(str(x)) for x in operands]
        try:
            value = function(*arguments)
        except (ZeroDivisionError, ValueError):
            return None
        if not mp.isfinite(value) or value == 0:
            return None
        if abs(mp.mag(value)) > 30000:
            return Decimal(f"{int(mp.sign(value))}E{9000 if mp.mag(value) > 0 else -9000}")
    with mp.workdps(DIGITS + 10):
        return Decimal(mp.nstr(+value, DIGITS)).normalize()


for _ in range(COUNT):
    for kind in FORMATS:
        for name, (function, *makers) in generators(kind).items():
            operands = [make() for make in makers]
            value = true_value(function, operands)
            if value is None:
                continue
            preferred = min(preferred_exponent(name, *operands), exponent_of(value))
            value = value.quantize(Decimal(1).scaleb(max(preferred, exponent_of(value) - 40)))
            mode = random.randrange(7)
            used = context(kind, mode)
            result = used.create_decimal(value)
            signature = [kind] + ["i64" if isinstance(x, int) else kind for x in operands]
            emit(name + kind, signature, operands, mode, [result], flags_of(used))
