#include "../internal.h"
#include <libintl.h>

PUBLIC char *gettext(const char *text) { return (char *)text; }
PUBLIC char *dgettext(const char *domain, const char *text) { return (char *)text; }
PUBLIC char *dcgettext(const char *domain, const char *text, int kind) { return (char *)text; }
PUBLIC char *bindtextdomain(const char *domain, const char *folder) { return (char *)folder; }

PUBLIC char *ngettext(const char *one, const char *many, unsigned long count) {
    return (char *)(count == 1 ? one : many);
}

PUBLIC char *dngettext(const char *domain, const char *one, const char *many, unsigned long count) {
    return ngettext(one, many, count);
}

PUBLIC char *textdomain(const char *domain) {
    static const char *current = "messages";
    if (domain) current = *domain ? domain : "messages";
    return (char *)current;
}
