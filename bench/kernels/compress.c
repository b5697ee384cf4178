/* LZ77 with hash chains, written as a stream of bits: state kept in a structure, and bit-fields. */

#include "kernel.h"

enum { SIZE = 40000, HASH_BITS = 12, WINDOW = 4096, SHORTEST = 3, LONGEST = 18, PROBES = 8 };
static unsigned char input[SIZE + LONGEST], output[2 * SIZE];
static int latest[1 << HASH_BITS], earlier[SIZE];

struct writer {
    unsigned char *next;
    unsigned pending, count;
};

struct match {
    unsigned distance : 12, length : 5;
};

static void put_bits(struct writer *writer, unsigned value, int count) {
    writer->pending |= value << writer->count;
    for (writer->count += count; writer->count >= 8; writer->count -= 8) {
        *writer->next++ = writer->pending;
        writer->pending >>= 8;
    }
}

static struct match longest_match(int at) {
    int key = (input[at] << 8 ^ input[at + 1] << 4 ^ input[at + 2]) & ((1 << HASH_BITS) - 1);
    struct match best = {0, 0};
    int from = earlier[at] = latest[key];
    latest[key] = at;
    for (int probe = 0; probe < PROBES && from > 0 && at - from < WINDOW; probe++) {
        int length = 0;
        while (length < LONGEST && input[from + length] == input[at + length]) length++;
        if (length > best.length) best = (struct match){at - from, length};
        from = earlier[from];
    }
    return best;
}

static unsigned long kernel(void) {
    for (int at = 0; at < SIZE; at++) input[at] = "eeettaon "[next_random() % 9];
    struct writer writer = {output, 0, 0};
    for (int at = 0; at < SIZE;) {
        struct match match = longest_match(at);
        if (match.length < SHORTEST) {
            put_bits(&writer, input[at++] << 1, 9);
        } else {
            put_bits(&writer, match.distance << 5 | (match.length - SHORTEST) << 1 | 1, 17);
            at += match.length;
        }
    }
    unsigned long sum = 0;
    for (const unsigned char *byte = output; byte < writer.next; byte++) sum = sum * 33 ^ *byte;
    return sum;
}
