"""What the case generators share: formats, contexts, hard operands, and the output.

A generator is run as `python3 FILE SEED COUNT`, and prints a JSON array a line:
name, signature, operands, decimal mode, binary mode, expected values, expected flags.
"""

import decimal
import json
import random
import sys
from decimal import Decimal

random.seed(int(sys.argv[1]))
COUNT = int(sys.argv[2])

# In the order of the DFSR codes and flag bits.
MODES = ["HALF_EVEN", "UP", "CEILING", "FLOOR", "DOWN", "HALF_UP", "HALF_DOWN"]
SIGNALS = [decimal.Underflow, decimal.Overflow, decimal.InvalidOperation, decimal.Inexact,
           decimal.DivisionByZero]
UNDERFLOW, OVERFLOW, INVALID, INEXACT, DIVIDE_BY_ZERO = (1 << bit for bit in range(5))

# Precision, greatest magnitude, and the mode in a helper's name.
FORMATS = {"d32": (7, 96, "sd"), "d64": (16, 384, "dd"), "d128": (34, 6144, "td")}
EXACT = decimal.Context(prec=40000, Emax=999999, Emin=-999999, traps=[])
decimal.setcontext(EXACT)


def context(kind, mode=0):
    precision, emax, _ = FORMATS[kind]
    return decimal.Context(prec=precision, Emax=emax, Emin=1 - emax, clamp=1, traps=[],
                           rounding="ROUND_" + MODES[mode])


def flags_of(used):
    return sum(1 << bit for bit, signal in enumerate(SIGNALS) if used.flags[signal])


def coefficient(precision):
    """Digits that favour carries, borrows, ties and the edges of a binary word."""
    length = random.choice([precision, random.randint(1, precision)])
    shape = random.random()
    if shape < 0.04:
        return 0
    if shape < 0.1:
        return min(2 ** random.randint(1, int(precision * 3.3)) + random.randint(-1, 1),
                   10 ** precision - 1)
    if shape < 0.2:
        return max(10 ** length - random.randint(1, 3), 1)
    if shape < 0.3:
        return random.choice([1, 5, 2, 25]) * 10 ** max(length - 2, 0) + random.randint(0, 1)
    alphabet = random.choice(["0123456789", "0123456789", "09", "05", "0009", "49"])
    return int("".join(random.choices(alphabet, k=length)))


def operand(kind, near=None, specials=0.03):
    precision, emax, _ = FORMATS[kind]
    least, greatest = 2 - emax - precision, emax + 1 - precision
    sign = random.choice(["", "", "-"])
    if random.random() < specials:
        payload = coefficient(precision - 1) or ""
        return Decimal(sign + random.choice(["Inf", "Inf", f"NaN{payload}", f"sNaN{payload}"]))
    if near is None or random.random() < 0.05:
        near = random.choice([0, 0, 0, least, greatest, least // 2, greatest // 2,
                              random.randint(least, greatest)])
    spread = random.choice([0, 3, precision + 4, 2 * precision + 4])
    exponent = min(max(near + random.randint(-spread, spread), least), greatest)
    return Decimal(f"{sign}{coefficient(precision)}E{exponent}")


def exponent_of(value):
    return value.as_tuple().exponent if value.is_finite() else 0


def emit(name, signature, operands, mode, values, flags, binary_mode=0):
    texts = lambda items: [str(item) for item in items]
    print(json.dumps([name, signature, texts(operands), mode, binary_mode, texts(values), flags]))
