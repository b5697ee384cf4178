/* getopt and getopt_long as GNU has them: options may follow operands, which are moved behind
 * them, unless the list of letters starts with '+'. */

#include "../internal.h"
#include <getopt.h>
#include <stdio.h>
#include <string.h>

PUBLIC char *optarg;
PUBLIC int optind = 1, opterr = 1, optopt;

struct request {
    int count;
    char **words;
    const char *letters;
    const struct option *options;
    int *found_index;
};

/* What is left of a group such as -abc. */
static char *rest = "";

static int complain(const struct request *request, int result, const char *format,
                    const char *name) {
    if (*request->letters == ':') return result;
    if (opterr) fprintf(stderr, format, request->words[0], name);
    return '?';
}

static int read_letter(const struct request *request) {
    char name[] = {*rest++, '\0'};
    optopt = (byte)*name;
    const char *entry = optopt == ':' ? NULL : strchr(request->letters, optopt);
    bool takes_argument = entry && entry[1] == ':';
    if (!*rest || takes_argument) optind++;
    if (!entry) return complain(request, '?', "%s: invalid option -- '%s'\n", name);
    if (!takes_argument) return optopt;
    if (*rest) {
        optarg = rest;
        rest = "";
    } else if (entry[2] != ':') {
        const char *missing = "%s: option requires an argument -- '%s'\n";
        if (optind >= request->count) return complain(request, ':', missing, name);
        optarg = request->words[optind++];
    }
    return optopt;
}

/* Counts the options that `name` abbreviates, of which a full match is the only one. */
static int match(const struct option *option, const char *name, const struct option **found) {
    size_t length = strcspn(name, "=");
    int matches = 0;
    for (; option->name; option++) {
        if (strncmp(option->name, name, length) != 0) continue;
        *found = option;
        if (!option->name[length]) return 1;
        matches++;
    }
    return matches;
}

static int read_long_option(const struct request *request) {
    char *name = request->words[optind++] + 2, *equals = strchr(name, '=');
    const struct option *option = NULL;
    int matches = match(request->options, name, &option);
    optopt = matches == 1 ? option->val : 0;
    if (matches == 0) return complain(request, '?', "%s: unrecognized option '--%s'\n", name);
    if (matches > 1) return complain(request, '?', "%s: option '--%s' is ambiguous\n", name);
    if (equals) {
        const char *unwanted = "%s: option '--%s' doesn't allow an argument\n";
        if (option->has_arg == no_argument) return complain(request, '?', unwanted, option->name);
        optarg = equals + 1;
    } else if (option->has_arg == required_argument) {
        const char *missing = "%s: option '--%s' requires an argument\n";
        if (optind >= request->count) return complain(request, ':', missing, option->name);
        optarg = request->words[optind++];
    }
    if (request->found_index) *request->found_index = option - request->options;
    if (!option->flag) return option->val;
    *option->flag = option->val;
    return 0;
}

static int read_option(const struct request *request) {
    char *word = request->words[optind];
    if (*rest) return read_letter(request);
    if (strcmp(word, "--") == 0) {
        optind++;
        return -1;
    }
    if (request->options && word[1] == '-') return read_long_option(request);
    rest = word + 1;
    return read_letter(request);
}

static int next_option(struct request request) {
    char **words = request.words;
    bool stops_at_operand = *request.letters == '+';
    request.letters += stops_at_operand;
    if (optind == 0) {
        optind = 1;
        rest = "";
    }
    optarg = NULL;
    int first_operand = optind, start = optind;
    for (; start < request.count && (words[start][0] != '-' || !words[start][1]); start++) {
        if (stops_at_operand) return -1;
    }
    if (start >= request.count) return -1;
    optind = start;
    int result = read_option(&request);
    /* The words just read move in front of the operands that were passed over. */
    for (; start < optind; start++, first_operand++) {
        char *word = words[start];
        for (int index = start; index > first_operand; index--) words[index] = words[index - 1];
        if (start > first_operand) words[first_operand] = word;
    }
    optind = first_operand;
    return result;
}

PUBLIC int getopt(int count, char *const *words, const char *letters) {
    return next_option((struct request){count, (char **)words, letters, NULL, NULL});
}

PUBLIC int getopt_long(int count, char *const *words, const char *letters,
                       const struct option *options, int *found_index) {
    return next_option((struct request){count, (char **)words, letters, options, found_index});
}
