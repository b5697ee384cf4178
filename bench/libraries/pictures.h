/* A picture's way into a file in memory and back, in whichever format the includer has enabled. */

#include "workload.h"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_NO_LINEAR
#define STBI_NO_THREAD_LOCALS
#include "stb_image.h"
#include "stb_image_write.h"

static unsigned char file[1 << 16];
static int length;

static void append(void *context, void *bytes, int size) {
    memcpy(file + length, bytes, size);
    length += size;
}

static void read_back(void) {
    int width, height, channels;
    for (int wanted = 3; wanted <= 4; wanted++) {
        stbi_uc *pixels = stbi_load_from_memory(file, length, &width, &height, &channels, wanted);
        mix_bytes(pixels, width * height * wanted);
    }
}
