/* Internal: how printf and scanf, which know neither encoding, reach the decimal runtime.
 *
 * The C library refers to these functions weakly, and the driver asks the linker for them only when
 * some object holds decimal code or data. A program without decimals links none.
 */
#ifndef __BITS_DECIMAL_IO_H
#define __BITS_DECIMAL_IO_H

enum __dfp_kind { __DFP_FINITE, __DFP_INFINITE, __DFP_QUIET_NAN, __DFP_SIGNALING_NAN };

/* What the precision given to __dfp_to_digits counts. */
enum __dfp_cut {
    __DFP_ALL_DIGITS,         /* nothing: the coefficient and quantum as they are stored */
    __DFP_SIGNIFICANT_DIGITS, /* at most this many digits, which is at least 1 */
    __DFP_FRACTION_DIGITS     /* at most this many digits after the point */
};

/* A finite value is digits * 10^exponent. There are no leading zeros; zero is the one digit '0'. */
struct __dfp_digits {
    enum __dfp_kind kind;
    int negative;
    int exponent;
    int count;
    char digits[36]; /* `count` characters, without a terminator */
};

/* Reads the decimal of `size` bytes (4, 8 or 16) at `value`, which is aligned for its type, and
 * rounds it in the current decimal mode with no limit on the exponent. It never pads with zeros. */
void __dfp_to_digits(struct __dfp_digits *result, const void *value, int size, enum __dfp_cut cut,
                     int precision);

/* Writes a decimal64 as %*.*Df would, or as %*Da if the precision is negative, with no terminator,
 * and returns the length. It writes nothing and returns 0 if the text needs more than `room`, an
 * exponent, or over 16 digits after its leading zeros. It is linked along with __dfp_to_digits. */
long __dfp_write_plain(char *text, unsigned long room, unsigned long bits, long precision,
                       long width);

/* strtod32, strtod64 or strtod128, chosen by `size`, with the result stored at `value`. */
void __dfp_from_text(void *value, int size, const char *text, char **end);

#endif
