/* There is one thread, and so there are no locks. */

#include "stream.h"

PUBLIC void flockfile(FILE *stream) {}
PUBLIC int ftrylockfile(FILE *stream) { return 0; }
PUBLIC void funlockfile(FILE *stream) {}

PUBLIC int fgetc_unlocked(FILE *stream) { return fgetc(stream); }
PUBLIC int fputc_unlocked(int character, FILE *stream) { return fputc(character, stream); }
PUBLIC int fputs_unlocked(const char *text, FILE *stream) { return fputs(text, stream); }
PUBLIC char *fgets_unlocked(char *text, int size, FILE *from) { return fgets(text, size, from); }
PUBLIC int feof_unlocked(FILE *stream) { return feof(stream); }
PUBLIC int ferror_unlocked(FILE *stream) { return ferror(stream); }
PUBLIC int fflush_unlocked(FILE *stream) { return fflush(stream); }

PUBLIC size_t fread_unlocked(void *data, size_t size, size_t count, FILE *stream) {
    return fread(data, size, count, stream);
}

PUBLIC size_t fwrite_unlocked(const void *data, size_t size, size_t count, FILE *stream) {
    return fwrite(data, size, count, stream);
}
