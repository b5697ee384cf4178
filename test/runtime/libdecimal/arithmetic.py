"""Cases for the exactly specified operations, from Python's decimal and fractions modules."""

from fractions import Fraction

from cases import *

BINARY = {"f32": (23, 8, "sf"), "f64": (52, 11, "df"), "f128": (112, 15, "tf")}
INTEGERS = {"i32": ("", "si"), "i64": ("", "di"), "u32": ("uns", "si"), "u64": ("uns", "di")}


def unless_nan(value):
    return value if value.is_nan() else value.copy_negate()


def fused(used, x, y, z, negate=False):
    if z.is_nan() and not x.is_nan() and not y.is_nan() and EXACT.multiply(x, y).is_nan():
        used.flags[decimal.InvalidOperation] = True
        return used.plus(z)
    if not negate:
        return used.fma(x, y, z)
    wide = context("d128")
    wide.prec, wide.Emax, wide.Emin, wide.clamp = 40000, 999999, -999999, 0
    wide.rounding = used.rounding
    total = wide.fma(x, y, z)
    used.flags[decimal.InvalidOperation] = wide.flags[decimal.InvalidOperation]
    return used.create_decimal(unless_nan(total))


def square_root(used, x):
    """Python's sqrt ignores the rounding mode, so it works with spare digits."""
    wide = decimal.Context(prec=120, traps=[])
    root = wide.sqrt(x)
    used.flags[decimal.InvalidOperation] = wide.flags[decimal.InvalidOperation]
    return root if root.is_nan() else used.create_decimal(root)


def remainder(method):
    def compute(used, x, y):
        if not (x.is_finite() and y.is_finite() and y):
            return getattr(used, method)(x, y)
        return getattr(EXACT, method)(x, y)
    return compute


OPERATIONS = {
    "__add{M}3": (2, decimal.Context.add),
    "__sub{M}3": (2, decimal.Context.subtract),
    "__mul{M}3": (2, decimal.Context.multiply),
    "__div{M}3": (2, decimal.Context.divide),
    "quantize{N}": (2, decimal.Context.quantize),
    "__quantize{M}3": (2, decimal.Context.quantize),
    "fma{N}": (3, fused),
    "__fms{M}4": (3, lambda used, x, y, z: fused(used, x, y, unless_nan(z))),
    "__fnma{M}4": (3, lambda used, x, y, z: fused(used, x, y, z, True)),
    "__fnms{M}4": (3, lambda used, x, y, z: fused(used, x, y, unless_nan(z), True)),
    "sqrt{N}": (1, square_root),
    "fmod{N}": (2, remainder("remainder")),
    "remainder{N}": (2, remainder("remainder_near")),
    "rint{N}": (1, decimal.Context.to_integral_exact),
    "nearbyint{N}": (1, decimal.Context.to_integral_value),
}
NARROWING = {"add": "__add{M}3", "sub": "__sub{M}3", "mul": "__mul{M}3", "div": "__div{M}3",
             "fma": "fma{N}", "sqrt": "sqrt{N}"}
INTEGRAL = {"ceil": 2, "floor": 3, "trunc": 4, "round": 5, "roundeven": 0}


def operands_for(kind, name, count):
    x = operand(kind)
    y = operand(kind, None if count == 3 or "mul" in name else exponent_of(x))
    fit = context(kind).create_decimal
    if "div" in name and random.random() < 0.3 and x.is_finite() and y.is_finite():
        x = fit(x * y)
    if "sqrt" in name and not x.is_nan():
        x = random.choice([x, x.copy_abs(), x.copy_abs(), fit(x * x)])
    if count < 3:
        return [x, y][:count]
    product = EXACT.multiply(x, y)
    if product.is_finite() and random.random() < 0.2:
        return [x, y, fit(random.choice([product, -product]))]
    return [x, y, operand(kind, exponent_of(product) + random.choice([0, FORMATS[kind][0]]))]


def arithmetic(kind, mode):
    for pattern, (count, compute) in OPERATIONS.items():
        used, operands = context(kind, mode), operands_for(kind, pattern, count)
        result = compute(used, *operands)
        name = pattern.format(M=FORMATS[kind][2], N=kind)
        emit(name, [kind] * (count + 1), operands, mode, [result], flags_of(used))
    name, direction = random.choice(list(INTEGRAL.items()))
    used, x = context(kind, direction), operand(kind, -3)
    result = used.to_integral_value(x)
    emit(name + kind, [kind, kind], [x], mode, [result], flags_of(used))


def comparison(kind):
    x = operand(kind)
    y = operand(kind, exponent_of(x))
    if x.is_finite() and random.random() < 0.3:
        y = random.choice([context(kind).normalize, context(kind).next_plus])(x)
    name, unordered = random.choice([("compare", 2), ("eq", 2), ("ne", 2), ("lt", 1), ("le", 1),
                                     ("gt", -1), ("ge", -1)])
    used = context(kind)
    order = used.compare(x, y) if unordered == 2 else used.compare_signal(x, y)
    emit(f"__{name}{FORMATS[kind][2]}2", ["i32", kind, kind], [x, y], 0,
         [unordered if order.is_nan() else order], flags_of(used))
    emit(f"__unord{FORMATS[kind][2]}2", ["i32", kind, kind], [x, y], 0, [int(order.is_nan())],
         INVALID if x.is_snan() or y.is_snan() else 0)


def rounded(used, x):
    return used.plus(x) if x.is_nan() else used.create_decimal(x)


def widths(kind, mode):
    target = random.choice([other for other in FORMATS if other != kind])
    widening = FORMATS[target][0] > FORMATS[kind][0]
    edge = random.choice([1, -1]) * FORMATS[target][1] - FORMATS[kind][0]
    used, x = context(target, mode), operand(kind, random.choice([None, edge]))
    result = rounded(used, x)
    name = f"__{'extend' if widening else 'trunc'}{FORMATS[kind][2]}{FORMATS[target][2]}2"
    emit(name, [target, kind], [x], mode, [result], flags_of(used))
    if not widening:
        name, pattern = random.choice(list(NARROWING.items()))
        count, compute = OPERATIONS[pattern]
        used, operands = context(target, mode), operands_for(kind, name, count)
        result = rounded(used, compute(used, *operands))
        emit(target + name + kind, [target] + [kind] * count, operands, mode, [result],
             flags_of(used))


def integers(kind, mode):
    integer, (sign, size) = random.choice(list(INTEGERS.items()))
    bits = int(integer[1:])
    least, greatest = (0, 2 ** bits - 1) if sign else (-2 ** (bits - 1), 2 ** (bits - 1) - 1)
    value = random.choice([least, greatest, coefficient(20), -coefficient(20), coefficient(9)])
    value = min(max(value, least), greatest)
    used = context(kind, mode)
    result = used.create_decimal(value)
    emit(f"__float{sign}{size}{FORMATS[kind][2]}", [kind, integer], [value], mode, [result],
         flags_of(used))

    x = random.choice([operand(kind, -4), used.add(value, operand(kind, -16, 0))])
    whole = 0 if x.is_nan() else x.to_integral_value(decimal.ROUND_DOWN)
    result = int(min(max(whole, least), greatest))
    emit(f"__fix{sign}{FORMATS[kind][2]}{size}", [integer, kind], [x], mode, [result],
         INVALID if x.is_nan() or result != whole else 0)


def binary_value(bits, fraction_bits, exponent_bits):
    biased, fraction = divmod(bits, 1 << fraction_bits)
    exponent = max(biased, 1) - 2 ** (exponent_bits - 1) + 1 - fraction_bits
    return (fraction + (bool(biased) << fraction_bits)) * Fraction(2) ** exponent


def nearest_binary(value, negative, mode, fraction_bits, exponent_bits):
    """The encoding of a magnitude and its flags. Encodings rise with their values."""
    infinity = (2 ** exponent_bits - 1) << fraction_bits
    at = lambda bits: binary_value(bits, fraction_bits, exponent_bits)
    low, high = 0, infinity + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if at(middle) <= value else (low, middle)
    if at(low) == value and low != infinity:
        return low, 0
    beyond_half = 2 * value - at(low) - at(high)
    up = [beyond_half > 0 or (beyond_half == 0 and low % 2), False, not negative, negative][mode]
    if low == infinity:
        return (infinity if up or mode == 0 else infinity - 1), OVERFLOW | INEXACT
    flags = OVERFLOW if low + up == infinity else UNDERFLOW if low >> fraction_bits == 0 else 0
    return low + up, flags | INEXACT


def as_decimal(value):
    places = value.denominator.bit_length() - 1
    return Decimal(value.numerator * 5 ** places).scaleb(-places)


def radices(kind, mode):
    binary, (fraction_bits, exponent_bits, suffix) = random.choice(list(BINARY.items()))
    top, width = 2 ** exponent_bits - 2, fraction_bits + exponent_bits
    near_one = top // 2 + coefficient(2) - 40
    biased = random.choice([0, 1, top, random.randint(0, top)] + 4 * [near_one])
    zeros = random.choice([0, random.randint(0, fraction_bits)])
    bits = biased << fraction_bits | random.getrandbits(fraction_bits) >> zeros << zeros
    negative = random.random() < 0.3
    value = binary_value(bits, fraction_bits, exponent_bits)
    signed = lambda number: as_decimal(number).copy_sign(-negative)

    used = context(kind, mode)
    result = used.create_decimal(signed(value))
    verb = "extend" if width < int(kind[1:]) else "trunc"
    emit(f"__{verb}{suffix}{FORMATS[kind][2]}", [kind, binary], [negative << width | bits], mode,
         [result], flags_of(used))

    midpoint = (value + binary_value(bits + 1, fraction_bits, exponent_bits)) / 2
    x = random.choice([result, used.create_decimal(signed(midpoint)), operand(kind, specials=0)])
    if x.is_finite():
        binary_mode = random.randrange(4)
        bits, flags = nearest_binary(abs(Fraction(x)), x.is_signed(), binary_mode, fraction_bits,
                                     exponent_bits)
        verb = "extend" if width > int(kind[1:]) else "trunc"
        emit(f"__{verb}{FORMATS[kind][2]}{suffix}", [binary, kind], [x], mode,
             [x.is_signed() << width | bits], flags, binary_mode)


def text(kind, mode):
    precision, emax, _ = FORMATS[kind]
    digits = f"{coefficient(precision)}{random.choice(['', coefficient(60)])}"
    point = random.randint(0, len(digits))
    exponent = random.choice([0, emax, -emax]) + random.randint(-2 * precision, precision)
    written = f"{random.choice('+-')}{digits[:point]}.{digits[point:]}e{exponent}"
    used = context(kind, mode)
    result = used.create_decimal(written)
    emit("strto" + kind, [kind, "text", "u64"], [written, 0], mode, [result], flags_of(used))


for round_number in range(COUNT):
    for kind in ["d32", "d64", "d64", "d64", "d128"]:
        mode = random.randrange(7)
        arithmetic(kind, mode)
        comparison(kind)
        widths(kind, mode)
        integers(kind, mode)
        text(kind, mode)
        if round_number % 4 == 0:
            radices(kind, mode)
