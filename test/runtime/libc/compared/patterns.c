/* Regular expressions, patterns of file names, versions and addresses, mostly made at random. */

#include "samples.h"
#include <arpa/inet.h>
#include <fnmatch.h>
#include <regex.h>
#include <stdbool.h>

#define PIECES(...) (const char *[]){__VA_ARGS__}, LENGTH(((const char *[]){__VA_ARGS__}))

static char *joined(char *text, int most, const char **pieces, int count) {
    *text = '\0';
    for (int left = between(0, most); left > 0; left--) strcat(text, pieces[between(0, count - 1)]);
    return text;
}

static void search(const char *pattern, int flags, const char *text, size_t shown) {
    regex_t expression;
    regmatch_t groups[4];
    int fault = regcomp(&expression, pattern, flags);
    printf("/%s/%d on '%s': %d", pattern, flags, text, fault);
    if (!fault && regexec(&expression, text, shown, groups, 0) == 0) {
        for (size_t at = 0; at < shown; at++) printf(" %d-%d", groups[at].rm_so, groups[at].rm_eo);
    }
    putchar('\n');
    if (!fault) regfree(&expression);
}

static void expressions(void) {
    static const char *const extended[][2] = {
        {"([a-z]+)@([a-z.]+)", "to: ann@bank.example!"}, {"(a|ab)(c|bcd)(d*)", "abcd"},
        {"^(-?[0-9]{1,3})(,[0-9]{3})*(\\.[0-9]+)?$", "-1,234,567.89"}, {"(a*)*", "b"},
        {"(a*)+b", "aab"}, {"(.)\\1", "balloon"}, {"\\<(\\w+)\\s+\\1\\>", "on the the mat"},
        {"[]x-]+", "a]-x"}, {"[^[:alpha:][:space:]]+", "ab 12;c"}, {"x(a|)(b)?y", "xy"},
        {"(a|aa)*c", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"},
        {"a{2,1}", ""}, {"a{1", ""}, {"(a", ""}, {"[a", ""}, {"[[:vowel:]]", ""}, {"[z-a]", ""},
        {"a\\", ""}, {"\\1", ""}, {"*a", ""}, {"a)", "a)"}, {"a{0}b", "ab"},
    };
    char pattern[200], text[20];
    for (size_t at = 0; at < LENGTH(extended); at++) {
        search(extended[at][0], REG_EXTENDED, extended[at][1], 4);
    }
    search("^b.*$", REG_NEWLINE, "a\nbc\nd", 1);
    search("\\(a\\{2\\}\\)\\(*b\\|c$\\)a^", 0, "aa*ba^", 3);
    for (int round = 0; round < 3 * ROUNDS; round++) {
        joined(pattern, 6, PIECES("a", "b", "B", ".", "a*", "b+", "c?", "[ab]", "[^a]{1,2}", "|",
                                  "(a|bc)", "(ab?)*", "(b|)", "^", "$"));
        int flags = between(0, 3);
        search(pattern, flags, joined(text, 8, PIECES("a", "b", "c", "A")), 1);
    }
}

int main(void) {
    char first[200], second[200];
    expressions();
    for (int round = 0; round < 10 * ROUNDS; round++) {
        joined(first, 4, PIECES("a", "*", "*", "?", "/", ".", "[a-b]", "[!a]", "\\a"));
        joined(second, 3, PIECES("a", "b", "/", ".", "A"));
        int flags = between(0, 15);
        printf("%s %s %d: %d\n", first, second, flags, fnmatch(first, second, flags));
    }
    for (int round = 0; round < 5 * ROUNDS; round++) {
        joined(first, 4, PIECES("0", "0", "1", "9", ".", "a"));
        int order = strverscmp(first, joined(second, 4, PIECES("0", "0", "1", "9", ".", "a")));
        printf("%s %s: %d\n", first, second, (order > 0) - (order < 0));
    }
    for (int round = 0; round < 5 * ROUNDS; round++) {
        struct in6_addr address;
        joined(first, 7, PIECES("0:", "0:0:", "1:", ":", "::", "ffff:", "a0", "1.2.3.4", "0:0:0"));
        bool is_valid = inet_pton(AF_INET6, first, &address);
        printf("%s: %s\n", first, is_valid ? inet_ntop(AF_INET6, &address, second, 46) : "-");
        joined(first, 5, PIECES("1.", "255.", "1.2.", "0", "7", "0x10", "256"));
        printf("%s: %d %x\n", first, inet_pton(AF_INET, first, &address), inet_addr(first));
    }
}
