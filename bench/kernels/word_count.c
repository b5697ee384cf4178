/* Counting words in an open-addressed hash table: character loops and structures. */

#include "kernel.h"

enum { TEXT_SIZE = 120000, SLOTS = 16384 };
static char text[TEXT_SIZE + 8];

static struct entry {
    const char *word;
    unsigned short length, count;
} entries[SLOTS];

static unsigned hash(const char *word, int length) {
    unsigned value = 2166136261;
    for (int index = 0; index < length; index++) value = (value ^ word[index]) * 16777619;
    return value;
}

static int same(const struct entry *entry, const char *word, int length) {
    if (entry->length != length) return 0;
    while (length > 0 && entry->word[length - 1] == word[length - 1]) length--;
    return length == 0;
}

static struct entry *find(const char *word, int length) {
    unsigned slot = hash(word, length) % SLOTS;
    while (entries[slot].word && !same(&entries[slot], word, length)) slot = (slot + 1) % SLOTS;
    entries[slot].word = word;
    entries[slot].length = length;
    return &entries[slot];
}

static unsigned long kernel(void) {
    for (char *next = text; next < text + TEXT_SIZE; *next++ = ' ') {
        for (int left = 2 + (next_random() >> 22); left > 0; left--) {
            *next++ = 'a' + next_random() % 6;
        }
    }
    unsigned long sum = 0;
    for (const char *next = text; *next; next++) {
        const char *start = next;
        while (*next >= 'a' && *next <= 'z') next++;
        sum += ++find(start, next - start)->count;
    }
    return sum;
}
