/* Correctly rounded conversion from text, in every rounding mode. The digits are multiplied exactly
 * by the power of two that brings about 125 bits before the point. Those bits, and whether anything
 * follows them, are all that rounding needs. */

#include "../float/big_decimal.h"
#include "../float/wide.h"
#include <stdlib.h>

/* A number's digits as written: the value is 0.digits * base^point * (10 or 2)^exponent. */
struct numeral {
    /* From the first digit that is not zero. A radix point may come between. */
    const char *first;
    long count, point, exponent;
};

/* Exponents beyond this all give the same result, however many digits go with them. */
#define EXPONENT_LIMIT (1L << 48)

static bool skip_word(const char **text, const char *word) {
    const char *next = *text;
    for (; *word; word++) {
        if (to_lower(*next++) != *word) return false;
    }
    *text = next;
    return true;
}

static bool starts_number(const char *text, int base) {
    return digit_value(text[*text == __decimal_point]) < base;
}

static long read_exponent(const char **text, char letter) {
    const char *next = *text;
    if (to_lower(*next++) != letter) return 0;
    bool negative = *next == '-';
    if (negative || *next == '+') next++;
    long value = 0;
    for (; is_digit(*next); *text = ++next) {
        if (value < EXPONENT_LIMIT) value = value * 10 + (*next - '0');
    }
    return negative ? -value : value;
}

static struct numeral read_numeral(const char **text, int base) {
    struct numeral numeral = {0};
    const char *next = *text;
    long seen = 0;
    for (bool in_fraction = false;; next++) {
        if (*next == __decimal_point && !in_fraction) {
            in_fraction = true;
        } else if (digit_value(*next) >= base) {
            break;
        } else if (*next == '0' && !numeral.first) {
            numeral.point -= in_fraction;
        } else {
            if (!numeral.first) numeral.first = next;
            numeral.point += !in_fraction;
            seen++;
            if (*next != '0') numeral.count = seen;
        }
    }
    numeral.exponent = read_exponent(&next, base == 16 ? 'p' : 'e');
    *text = next;
    return numeral;
}

static int next_digit(const char **text) {
    if (**text == __decimal_point) ++*text;
    return digit_value(*(*text)++);
}

static long clamp(long value, long bound) {
    return value > bound ? bound : value < -bound ? -bound : value;
}

static struct wide hexadecimal_value(struct numeral numeral, bool negative) {
    u64 high = 0, low = 0;
    for (int index = 0; index < 32; index++) {
        shift_left(&high, &low, 4);
        if (index < numeral.count) low |= next_digit(&numeral.first);
    }
    int power = clamp(4 * numeral.point + numeral.exponent, 20000) - 128;
    return from_words(high, low | (numeral.count > 32), power, negative);
}

static struct wide long_decimal_value(struct numeral numeral, long magnitude, bool negative) {
    struct big_decimal number;
    long count = numeral.count < MOST_EXACT_DIGITS ? numeral.count : MOST_EXACT_DIGITS;
    number.count = 0;
    number.exponent = magnitude - count;
    for (long index = 0; index < count;) {
        u64 limb = 0, factor = 1;
        for (int filled = 0; filled < LIMB_DIGITS && index < count; filled++, index++) {
            limb = limb * 10 + next_digit(&numeral.first);
            factor *= 10;
        }
        __big_decimal_multiply_add(&number, factor, limb);
    }
    /* The fraction is log2(10). */
    int power = 126 - (magnitude * 3483294 >> 20);
    __big_decimal_scale(&number, power);

    char text[MOST_LIMBS * LIMB_DIGITS];
    int length = __big_decimal_text(&number, text), whole = length + number.exponent;
    u64 high = 0, low = 0;
    for (int index = 0; index < whole; index++) {
        high = high * 10 + multiply_high(low, 10);
        low *= 10;
        add_words(&high, &low, 0, index < length ? text[index] - '0' : 0);
    }
    bool inexact = numeral.count > count;
    for (int index = whole; index < length && !inexact; index++) inexact = text[index] != '0';
    return from_words(high, low | inexact, -power, negative);
}

static struct wide decimal_value(struct numeral numeral, bool negative) {
    /* Beyond the range of every format, and its subnormal numbers. */
    enum { MOST_MAGNITUDE = 5000, MOST_WORD_DIGITS = 19, MOST_WORD_FIVES = 27 };
    if (numeral.count == 0) return zero(negative);
    long magnitude = clamp(numeral.point + numeral.exponent, MOST_MAGNITUDE);
    long power = magnitude - numeral.count;
    if (numeral.count > MOST_WORD_DIGITS || clamp(power, MOST_WORD_FIVES) != power) {
        return long_decimal_value(numeral, magnitude, negative);
    }
    /* The digits and the power of ten are both exact, so one operation rounds correctly. */
    u64 digits = 0, fives = 1;
    for (long index = 0; index < numeral.count; index++) {
        digits = digits * 10 + next_digit(&numeral.first);
    }
    for (long left = power < 0 ? -power : power; left > 0; left--) fives *= 5;
    if (power >= 0) {
        return from_words(multiply_high(digits, fives), digits * fives, power, negative);
    }
    return divide(from_words(0, digits, power, negative), from_words(0, fives, 0, false));
}

/* A number in brackets is the payload, which stands at the end of the fraction. */
static struct wide nan_value(const char **text, int precision, bool negative) {
    u64 high = 0, low = 0;
    if (**text == '(') {
        const char *close = *text + 1;
        while (digit_value(*close) < 36 || *close == '_') close++;
        if (*close == ')') {
            char *end;
            low = strtoul(*text + 1, &end, 0);
            if (end != close) low = 0;
            *text = close + 1;
        }
    }
    shift_left(&high, &low, 128 - precision);
    return (struct wide){high | TOP_BIT | QUIET_BIT, low, 0, NOT_A_NUMBER, negative};
}

static struct wide parse(const char *start, char **end, int precision) {
    const char *text = start;
    while (is_space(*text)) text++;
    bool negative = *text == '-';
    if (negative || *text == '+') text++;
    struct wide value;
    if (text[0] == '0' && to_lower(text[1]) == 'x' && starts_number(text + 2, 16)) {
        text += 2;
        value = hexadecimal_value(read_numeral(&text, 16), negative);
    } else if (starts_number(text, 10)) {
        value = decimal_value(read_numeral(&text, 10), negative);
    } else if (skip_word(&text, "infinity") || skip_word(&text, "inf")) {
        value = infinity(negative);
    } else if (skip_word(&text, "nan")) {
        value = nan_value(&text, precision, negative);
    } else {
        text = start;
        value = zero(false);
    }
    if (end) *end = (char *)text;
    return value;
}

PUBLIC float strtof(const char *text, char **end) {
    return to_float(parse(text, end, 24), WITH_ERRNO);
}

PUBLIC double strtod(const char *text, char **end) {
    return to_double(parse(text, end, 53), WITH_ERRNO);
}

PUBLIC long double strtold(const char *text, char **end) {
    return to_long_double(parse(text, end, 113), WITH_ERRNO);
}
