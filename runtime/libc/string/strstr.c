/* Rabin and Karp's search: a rolling hash of the window picks the places worth comparing, so the
 * time is in proportion to the text even where text and pattern repeat themselves. */

#include "../internal.h"
#include <string.h>

/* The hash is a polynomial modulo 2^64, and 33 makes each step a shift and an addition. */
enum { MULTIPLIER = 33 };

PUBLIC char *strstr(const char *text, const char *pattern) {
    if (!*pattern) return (char *)text;
    text = strchr(text, *pattern);
    if (!text) return NULL;
    u64 wanted = 0, hash = 0, leaving_weight = 1;
    size_t length = 0;
    for (; pattern[length]; length++) {
        if (!text[length]) return NULL;
        wanted = wanted * MULTIPLIER + pattern[length];
        hash = hash * MULTIPLIER + text[length];
        leaving_weight *= MULTIPLIER;
    }
    for (; hash != wanted || memcmp(text, pattern, length) != 0; text++) {
        if (!text[length]) return NULL;
        hash = hash * MULTIPLIER + text[length] - *text * leaving_weight;
    }
    return (char *)text;
}
