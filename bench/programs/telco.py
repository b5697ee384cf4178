"""The job of examples/telco.c on a file of calls, in Python's decimal module."""

import struct
import sys
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, Context, Decimal


def main(path):
    to_even = Context(prec=16, rounding=ROUND_HALF_EVEN).quantize
    down = Context(prec=16, rounding=ROUND_DOWN).quantize
    rates = Decimal("0.0013"), Decimal("0.00894")
    basic_rate, distance_rate, cent = Decimal("0.0675"), Decimal("0.0341"), Decimal("0.01")
    totals = basic_taxes = distance_taxes = Decimal("0.00")
    count = 0
    with open(path, "rb") as calls:
        while record := calls.read(8):
            (seconds,) = struct.unpack(">q", record)
            price = to_even(rates[seconds & 1] * seconds, cent)
            basic_tax = down(price * basic_rate, cent)
            total = price + basic_tax
            basic_taxes += basic_tax
            if seconds & 1:
                distance_tax = down(price * distance_rate, cent)
                total += distance_tax
                distance_taxes += distance_tax
            totals += total
            str(total)
            count += 1
    print(f"calls        {count:12}")
    print(f"total        {totals:12.2f}")
    print(f"basic tax    {basic_taxes:12.2f}")
    print(f"distance tax {distance_taxes:12.2f}")


main(sys.argv[1])
