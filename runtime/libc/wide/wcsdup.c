#include "../internal.h"
#include <stdlib.h>
#include <wchar.h>

PUBLIC wchar_t *wcsdup(const wchar_t *text) {
    wchar_t *copy = malloc((wcslen(text) + 1) * sizeof *copy);
    return copy ? wcscpy(copy, text) : NULL;
}
