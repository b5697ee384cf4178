#include <assert.h>
#include <string.h>
#include <unistd.h>

int main(void) {
    char *words[] = {"program", "-vofile", "-o", "-v", "-x", "--", "-v", NULL};
    assert(getopt(7, words, ":vo:") == 'v' && optind == 1);
    assert(getopt(7, words, ":vo:") == 'o' && strcmp(optarg, "file") == 0);
    assert(getopt(7, words, ":vo:") == 'o' && optarg == words[3]);
    assert(getopt(7, words, ":vo:") == '?' && optopt == 'x');
    assert(getopt(7, words, ":vo:") == -1 && optind == 6);
    optind = 2;
    assert(getopt(3, words, ":vo:") == ':' && optopt == 'o');
    return 0;
}
