/* Compresses text at two levels, and expands it again. */

#include "workload.h"
#include "zlib.h"

static void work(void) {
    enum { size = 50000 };
    static Bytef packed[size], unpacked[size];
    const Bytef *text = (const Bytef *)make_text(size);
    for (int level = 1; level <= 6; level += 5) {
        uLongf length = size, restored = size;
        if (compress2(packed, &length, text, size, level) != Z_OK) abort();
        if (uncompress(unpacked, &restored, packed, length) != Z_OK) abort();
        mix(length);
        mix(crc32(0, unpacked, restored));
    }
}
