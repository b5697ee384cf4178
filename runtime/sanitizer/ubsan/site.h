/* A checked operation, as frontend/lower/sanitize/sites.ts describes it. */

#ifndef SANITIZER_SITE_H
#define SANITIZER_SITE_H

#include "../report.h"

enum kind { NONE, SIGNED, UNSIGNED, WIDE, ADDRESS, F32, F64, F128, D32, D64, D128 };

/* What a site may report, as bits. Only a decimal operation has several. */
enum finding { UNDEFINED = 1, MADE_NAN = 2, MADE_INFINITY = 4, DROPPED_DIGITS = 8 };

struct site {
    const char *file;
    /* %0 to %3 stand for the values. */
    const char *message;
    u32 line;
    unsigned short column;
    /* The findings that are not yet reported, and those that end the program. */
    byte pending, fatal;
    /* The width of an integer, or the signs of a sum. */
    unsigned short detail;
    bool is_signed, is_bid;
    byte kinds[4];
};

/* A value stands at the start of its cell. */
union cell {
    u64 words[2];
    u32 word;
    __int128 wide;
    float f32;
    double f64;
    long double f128;
};

void __sanitizer_report(struct site *, enum finding, const char *title, const union cell *values,
                        struct origin);

#endif
