"""A model of the decimal unit on Python's decimal module: a starting point for your own.

    dfpcc verify --command 'python3 model.py'
    dfpcc run --unit-command 'python3 model.py' prices.c
"""
import decimal
import sys
from decimal import Decimal

MODES = ["HALF_EVEN", "UP", "CEILING", "FLOOR", "DOWN", "HALF_UP", "HALF_DOWN"]  # by DFSR code
CONTEXTS = [decimal.Context(16, "ROUND_" + mode, -383, 384, clamp=1, traps=[]) for mode in MODES]
FLAGS = {decimal.Underflow: 1, decimal.Overflow: 2, decimal.InvalidOperation: 4, decimal.Inexact: 8}
INFINITY, NAN, BIAS = 30, 31, 398


def declet_digits(declet):
    """IEEE 754, table 3.3. A digit is its lowest bit plus 8, or plus one of the two-bit fields."""
    top, middle, bottom = declet >> 7 & 6, declet >> 4 & 6, declet & 6
    if not declet & 8:
        fields = top, middle, bottom
    elif bottom < 6:
        fields = [(top, middle, 8), (top, 8, middle), (8, middle, top)][bottom // 2]
    else:
        fields = [(8, 8, top), (8, top, 8), (top, 8, 8), (8, 8, 8)][middle // 2]
    return tuple(field | declet >> shift & 1 for field, shift in zip(fields, (7, 4, 0)))


DIGITS = [declet_digits(declet) for declet in range(1024)]
DECLETS = {DIGITS[declet]: declet for declet in reversed(range(1024))}  # the least is canonical


def decode(text):
    bits = int(text, 16)
    sign, mark = bits >> 63, bits >> 58 & 31
    digits = sum((DIGITS[bits >> shift & 1023] for shift in (40, 30, 20, 10, 0)), ())
    if mark == INFINITY:
        return Decimal((sign, (), "F"))
    if mark == NAN:
        return Decimal((sign, digits, "N" if bits >> 57 & 1 else "n"))
    lead, top = (mark & 7, mark >> 3) if mark < 24 else (8 | mark & 1, mark >> 1 & 3)
    return Decimal((sign, (lead, *digits), (top << 8 | bits >> 50 & 255) - BIAS))


def encode(number):
    sign, digits, exponent = number.as_tuple()
    digits = (0,) * (16 - len(digits)) + digits
    bits = sign << 63
    for place in range(5):
        bits |= DECLETS[digits[13 - 3 * place : 16 - 3 * place]] << 10 * place
    if not number.is_finite():
        return bits | (NAN if number.is_nan() else INFINITY) << 58
    lead, top = digits[0], exponent + BIAS >> 8
    mark = top << 3 | lead if lead < 8 else 24 | top << 1 | lead & 1
    return bits | mark << 58 | (exponent + BIAS & 255) << 50


def fused(context, a, b, c):
    # The unit raises invalid for 0 * Infinity, and still passes on an addend that is a NaN.
    if c.is_nan() and (a.is_zero() and b.is_infinite() or a.is_infinite() and b.is_zero()):
        context.multiply(a, b)
        return context.plus(c)
    return context.fma(a, b, c)


OPERATIONS = {
    "dfaddd": lambda context, a, b, c: context.add(a, b),
    "dfsubd": lambda context, a, b, c: context.subtract(a, b),
    "dfmuld": lambda context, a, b, c: context.multiply(a, b),
    "dfmaddd": fused,
    "dfmsubd": lambda context, a, b, c: fused(context, a, b, c if c.is_nan() else c.copy_negate()),
}

for line in sys.stdin:
    mnemonic, mode, *operands = line.split()
    context = CONTEXTS[int(mode)]
    context.clear_flags()
    result = OPERATIONS[mnemonic](context, *map(decode, operands))
    flags = sum(bit for signal, bit in FLAGS.items() if context.flags[signal])
    print(f"{encode(result):016x} {flags:02x}", flush=True)
