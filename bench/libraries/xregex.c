/* Searches lines of text with libiberty's regular expressions. */

#include "workload.h"
#include "xregex.h"

static void work(void) {
    static const char *const patterns[] = {"(ab|cd|ef)+[g-k]", "^[a-f]+ .*p$", "([a-d])\\1.? o"};
    for (int i = 0; i < 3; i++) {
        regex_t compiled;
        regmatch_t match[2];
        if (regcomp(&compiled, patterns[i], REG_EXTENDED)) abort();
        for (char *line = strtok(make_text(20000), "\n"); line; line = strtok(NULL, "\n"))
            mix(regexec(&compiled, line, 2, match, 0) ? 0 : match[0].rm_eo);
        regfree(&compiled);
    }
}
