#include <assert.h>
#include <getopt.h>
#include <string.h>

static int quiet;
static const struct option options[] = {
    {"output", required_argument, NULL, 'o'}, {"quiet", no_argument, &quiet, 7},
    {"level", optional_argument, NULL, 'l'},  {"levels", no_argument, NULL, 's'},
    {0},
};

static char *words[] = {"program", "one", "--out", "file", "-ab", "--level=3", "two", "--level",
                        "--lev", "-l5", "--q", "--quiet=1", "--", "-a", NULL};
static int index_found;

static int next(void) { return getopt_long(14, words, ":abl::", options, &index_found); }

int main(void) {
    assert(next() == 'o' && strcmp(optarg, "file") == 0);
    assert(next() == 'a' && next() == 'b');
    assert(next() == 'l' && strcmp(optarg, "3") == 0 && index_found == 2);
    assert(next() == 'l' && !optarg);
    assert(next() == '?');
    assert(next() == 'l' && strcmp(optarg, "5") == 0);
    assert(next() == 0 && quiet == 7);
    assert(next() == '?');
    assert(next() == -1 && optind == 11);
    assert(!strcmp(words[11], "one") && !strcmp(words[12], "two") && !strcmp(words[13], "-a"));

    optind = 0;
    assert(getopt(3, (char *[]){"program", "operand", "-a", NULL}, "+a") == -1 && optind == 1);
}
