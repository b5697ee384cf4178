/* Unformatted wide input and output. A stream always holds UTF-8, so its orientation is only
 * recorded: wide and byte calls may be mixed. */

#include "../stdio/stream.h"
#include "../text/utf8.h"
#include <limits.h>
#include <wchar.h>

PUBLIC int fwide(FILE *stream, int mode) { return orient(stream, (mode > 0) - (mode < 0)); }

PUBLIC wint_t fgetwc(FILE *stream) {
    orient(stream, WIDE_ORIENTED);
    mbstate_t state = {0};
    wchar_t character;
    size_t length = INCOMPLETE;
    while (length == INCOMPLETE) {
        if (stream_peek(stream) != EOF) {
            length = mbrtowc(&character, (char *)stream->read_next++, 1, &state);
        } else if (state.__missing > 0) {
            length = illegal_sequence();
        } else {
            return WEOF;
        }
    }
    if (length != ILLEGAL) return character;
    stream->failed = true;
    return WEOF;
}

PUBLIC wint_t getwc(FILE *stream) { return fgetwc(stream); }
PUBLIC wint_t getwchar(void) { return fgetwc(stdin); }

PUBLIC wint_t ungetwc(wint_t character, FILE *stream) {
    char bytes[MB_LEN_MAX];
    size_t length = character == WEOF ? ILLEGAL : wcrtomb(bytes, character, NULL);
    if (length == ILLEGAL) return WEOF;
    orient(stream, WIDE_ORIENTED);
    while (length > 0) {
        if (ungetc((byte)bytes[--length], stream) == EOF) return WEOF;
    }
    return character;
}

PUBLIC wchar_t *fgetws(wchar_t *line, int size, FILE *stream) {
    int length = 0;
    while (length + 1 < size && (length == 0 || line[length - 1] != '\n')) {
        wint_t character = fgetwc(stream);
        if (character == WEOF) {
            if (length == 0 || !stream->at_end) return NULL;
            break;
        }
        line[length++] = character;
    }
    if (size <= 0) return NULL;
    line[length] = 0;
    return line;
}

static bool write_wide(FILE *stream, const wchar_t *text, size_t count) {
    orient(stream, WIDE_ORIENTED);
    for (; count > 0; count--) {
        char bytes[MB_LEN_MAX];
        size_t length = wcrtomb(bytes, *text++, NULL);
        if (length == ILLEGAL || __stream_write(stream, bytes, length) < length) {
            stream->failed = true;
            return false;
        }
    }
    return __stream_end_write(stream) == 0;
}

PUBLIC wint_t fputwc(wchar_t character, FILE *stream) {
    return write_wide(stream, &character, 1) ? (wint_t)character : WEOF;
}

PUBLIC wint_t putwc(wchar_t character, FILE *stream) { return fputwc(character, stream); }
PUBLIC wint_t putwchar(wchar_t character) { return fputwc(character, stdout); }

PUBLIC int fputws(const wchar_t *text, FILE *stream) {
    return write_wide(stream, text, wcslen(text)) ? 1 : EOF;
}
