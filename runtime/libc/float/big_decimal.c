#include "big_decimal.h"
#include "words.h"

#define LIMB_BASE 1000000000UL

void __big_decimal_multiply_add(struct big_decimal *number, u64 factor, u64 addend) {
    u32 *limb = number->limbs, *end = limb + number->count;
    u64 carry = addend;
    for (; limb < end || carry; limb++) {
        if (limb < end) carry += *limb * factor;
        u64 rest = carry / LIMB_BASE;
        *limb = carry - rest * LIMB_BASE;
        carry = rest;
    }
    number->count = limb - number->limbs;
}

void __big_decimal_scale(struct big_decimal *number, int power) {
    enum { MOST_TWOS = 32, MOST_FIVES = 13, FIVE_TO_THE_MOST = 1220703125 };
    if (power >= 0) {
        for (; power > 0; power -= MOST_TWOS) {
            __big_decimal_multiply_add(number, 1UL << (power < MOST_TWOS ? power : MOST_TWOS), 0);
        }
        return;
    }
    number->exponent += power;
    for (; power <= -MOST_FIVES; power += MOST_FIVES) {
        __big_decimal_multiply_add(number, FIVE_TO_THE_MOST, 0);
    }
    u64 factor = 1;
    for (; power < 0; power++) factor *= 5;
    __big_decimal_multiply_add(number, factor, 0);
}

void __big_decimal_from_binary(struct big_decimal *number, u64 high, u64 low, int power) {
    number->count = number->exponent = 0;
    if ((high | low) == 0) return;
    int zeros = __builtin_ctzl(low ? low : high) + (low ? 0 : 64);
    shift_right(&high, &low, zeros);
    for (int piece = 0; piece < 4; piece++) {
        __big_decimal_multiply_add(number, 1UL << 32, high >> 32);
        shift_left(&high, &low, 32);
    }
    __big_decimal_scale(number, power + zeros);
}

static void write_limb(char *text, int count, u64 limb) {
    while (count-- > 0) {
        /* Division by ten, exact below 2^32. */
        u64 tenth = limb * 0xcccccccd >> 35;
        text[count] = '0' + (limb - tenth * 10);
        limb = tenth;
    }
}

int __big_decimal_text(const struct big_decimal *number, char *text) {
    u64 top = number->count > 0 ? number->limbs[number->count - 1] : 0;
    int count = 1;
    for (u64 bound = 10; top >= bound; bound *= 10) count++;
    write_limb(text, count, top);
    for (int index = number->count - 2; index >= 0; index--, count += LIMB_DIGITS) {
        write_limb(text + count, LIMB_DIGITS, number->limbs[index]);
    }
    return count;
}
