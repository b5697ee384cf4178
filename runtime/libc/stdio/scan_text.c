/* scanf's %c, %s and %[. */

#include "../text/utf8.h"
#include "scan.h"
#include <string.h>

int __format_character(const struct scanner *scanner, const char **format) {
    if (!starts_sequence(scanner, (byte)**format)) return (byte)*(*format)++;
    wchar_t character;
    *format += mbrtowc(&character, *format, MB_LEN_MAX, &(mbstate_t){0});
    return character;
}

/* The members of a %[, as the format lists them. */
struct set {
    const char *first, *end;
    bool is_inverted;
};

/* Reads from after the opening bracket. The end is null if there is no closing one. */
static struct set read_set(const char *format) {
    bool is_inverted = accept(&format, '^');
    return (struct set){format, *format ? strchr(format + 1, ']') : NULL, is_inverted};
}

static bool has(const struct scanner *scanner, const struct set *set, int wanted) {
    for (const char *next = set->first; next < set->end;) {
        int least = __format_character(scanner, &next), greatest = least;
        if (*next == '-' && next + 1 < set->end) {
            const char *after = next + 1;
            int last = __format_character(scanner, &after);
            if (last >= least) greatest = last, next = after;
        }
        if (wanted >= least && wanted <= greatest) return !set->is_inverted;
    }
    return set->is_inverted;
}

/* Reads the whole of a character for a wide target, or gives EOF if it is not valid. */
static int take_wide(struct scanner *scanner) {
    if (scanner->counting == COUNTS_CHARACTERS) return advance(scanner);
    size_t before = scanner->count;
    mbstate_t state = {0};
    wchar_t character;
    size_t length = INCOMPLETE;
    while (length == INCOMPLETE && stream_peek(scanner->stream) != EOF) {
        length = mbrtowc(&character, &(char){advance(scanner)}, 1, &state);
    }
    /* The width counts characters, not bytes. */
    if (scanner->limit != ULONG_MAX) scanner->limit += scanner->count - before - 1;
    return length == INCOMPLETE || length == ILLEGAL ? EOF : character;
}

/* Stores a character, unless the place is null, and returns the place after it. */
static char *store(const struct scanner *scanner, char *place, int character, bool is_wide) {
    if (!place) return NULL;
    if (is_wide) {
        *(wchar_t *)place = character;
        return place + sizeof(wchar_t);
    }
    if (starts_sequence(scanner, character)) return place + wcrtomb(place, character, NULL);
    *place = character;
    return place + 1;
}

bool __scan_text(struct scanner *scanner, const char **format, bool is_wide, void *target) {
    char conversion = *(*format)++;
    struct set set = {0};
    if (conversion == '[') {
        set = read_set(*format);
        if (!set.end) return false;
        *format = set.end + 1;
    }
    size_t before = scanner->count;
    for (int next; (next = peek(scanner)) != EOF;) {
        if (conversion == 's' ? is_space(next) : set.end && !has(scanner, &set, next)) break;
        int character = is_wide ? take_wide(scanner) : advance(scanner);
        if (character == EOF) return false;
        target = store(scanner, target, character, is_wide);
    }
    if (conversion == 'c') return scanner->count == scanner->limit;
    if (scanner->count == before) return false;
    store(scanner, target, 0, is_wide);
    return true;
}
