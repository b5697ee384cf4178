"""Answers lines of `width rounding operation operand...` with `result flags`, in DFSR's codes."""

import decimal
import sys

ROUNDINGS = ["HALF_EVEN", "UP", "CEILING", "FLOOR", "DOWN", "HALF_UP", "HALF_DOWN", None, "05UP"]
FLAGS = ["Underflow", "Overflow", "InvalidOperation", "Inexact", "DivisionByZero"]
FORMATS = {"32": (7, 96), "64": (16, 384), "128": (34, 6144)}


def wide(precision):
    return decimal.Context(prec=precision, Emax=99999, Emin=-99999, traps=[])


def square_root(context, x):
    # Python's root always rounds to nearest, so take far more digits and round those.
    if not x.is_finite() or x < 0:
        return context.sqrt(x)
    return context.create_decimal(wide(200).sqrt(x))


def unbounded(name):
    def operation(context, a, b):
        if not (a.is_finite() and b.is_finite() and b):
            return getattr(context, name)(a, b)
        return context.create_decimal(getattr(wide(13000), name)(a, b))

    return operation


DERIVED = {
    "sqrt": square_root,
    "fmod": unbounded("remainder"),
    "ieee_remainder": unbounded("remainder_near"),
}

for line in sys.stdin:
    width, rounding, name, *operands = line.split()
    precision, emax = FORMATS[width]
    mode = "ROUND_" + ROUNDINGS[int(rounding)]
    context = decimal.Context(precision, mode, 1 - emax, emax, clamp=1, traps=[])
    if name == "from_double":
        result = context.create_decimal(decimal.Decimal(float(operands[0])))
    else:
        operation = DERIVED.get(name) or getattr(decimal.Context, name)
        result = operation(context, *map(decimal.Decimal, operands))
    raised = [context.flags[getattr(decimal, flag)] for flag in FLAGS]
    print(result, sum(1 << bit for bit, is_set in enumerate(raised) if is_set))
