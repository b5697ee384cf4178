#include "word.h"
#include <string.h>

PUBLIC void *memset(void *to, int value, size_t size) {
    byte *next = to, *end = next + size;
    if (size >= 8) {
        while (!is_aligned(next)) *next++ = value;
        u64 pattern = (byte)value * EACH_BYTE;
        u64 *word = (u64 *)next, *last = (u64 *)((u64)end & ~7UL);
        for (; word + 4 <= last; word += 4) word[0] = word[1] = word[2] = word[3] = pattern;
        while (word < last) *word++ = pattern;
        next = (byte *)word;
    }
    while (next < end) *next++ = value;
    return to;
}
