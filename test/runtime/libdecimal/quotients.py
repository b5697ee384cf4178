"""decimal64 divisions on which an estimate of the quotient could go wrong, in every mode."""

from cases import *


def near_a_boundary():
    """The quotient differs from a number or a midpoint by the least that it can."""
    divisor = coefficient(15) * 10 + random.choice([1, 3, 7, 9])
    halves = 2 * 10 ** random.choice([15, 16])
    return random.choice([1, -1]) * pow(halves, -1, divisor) % divisor, divisor


def exact_or_a_tie():
    power = random.choice([2 ** random.randint(0, 53), 5 ** random.randint(0, 22)])
    factor = coefficient(7) + 1
    return random.choice([(coefficient(16), power), (coefficient(8) * factor, factor)])


def by_a_round_number():
    zeros = random.randint(0, 15)
    dividend = coefficient(16 - zeros) * 10 ** random.choice([0, zeros])
    return dividend, random.choice([1, 1, 1, 2, 8]) * 10 ** zeros + random.choice([0, 0, 10 ** 15])


def worst_reciprocal():
    """Cutting the divisor to seven digits, or its reciprocal to six, loses the most."""
    leading = random.choice([10 ** 6 + coefficient(2), 10 ** 7 - 1 - coefficient(4)])
    return coefficient(16), leading * 10 ** 9 + random.choice([0, 10 ** 9 - 1])


def scaled(digits):
    exponent = random.choice([0, 0, 0, -128, 127]) + random.randint(-3, 3)
    return Decimal(f"{random.choice('+-')}{digits}E{exponent}")


for _ in range(COUNT):
    for make in [near_a_boundary, exact_or_a_tie, by_a_round_number, worst_reciprocal]:
        operands = [scaled(digits) for digits in make()]
        for mode in range(len(MODES)):
            used = context("d64", mode)
            quotient = used.divide(*operands)
            emit("__divdd3", ["d64"] * 3, operands, mode, [quotient], flags_of(used))
