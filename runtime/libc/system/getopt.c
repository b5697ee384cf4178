/* POSIX getopt: options end at the first operand. */

#include "../internal.h"
#include <stdio.h>
#include <string.h>
#include <unistd.h>

char *optarg;
int optind = 1, opterr = 1, optopt;

static int complain(const char *program, const char *options, const char *problem) {
    if (opterr && *options != ':') fprintf(stderr, "%s: %s -- '%c'\n", program, problem, optopt);
    return '?';
}

PUBLIC int getopt(int count, char *const *arguments, const char *options) {
    /* What is left of a group such as -abc. */
    static char *rest = "";
    if (optind == 0) {
        optind = 1;
        rest = "";
    }
    optarg = NULL;
    if (!*rest) {
        if (optind >= count || arguments[optind][0] != '-' || !arguments[optind][1]) return -1;
        if (strcmp(arguments[optind], "--") == 0) {
            optind++;
            return -1;
        }
        rest = arguments[optind] + 1;
    }
    optopt = (byte)*rest++;
    const char *option = optopt == ':' ? NULL : strchr(options, optopt);
    bool takes_argument = option && option[1] == ':';
    if (!*rest || takes_argument) optind++;
    if (!option) return complain(arguments[0], options, "invalid option");
    if (!takes_argument) return optopt;
    if (!*rest && optind >= count) {
        complain(arguments[0], options, "option requires an argument");
        return *options == ':' ? ':' : '?';
    }
    optarg = *rest ? rest : arguments[optind++];
    rest = "";
    return optopt;
}
