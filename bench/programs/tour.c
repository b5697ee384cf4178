/* Calls many parts of glibc once each: a large program in which little runs twice. */

#define _GNU_SOURCE
#include <fnmatch.h>
#include <getopt.h>
#include <math.h>
#include <regex.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

static int compare(const void *a, const void *b)
{
    return strverscmp(*(char *const *)a, *(char *const *)b);
}

static void text(void)
{
    regex_t pattern;
    regmatch_t groups[3];
    regcomp(&pattern, "^([[:alpha:]]+)-([0-9]{1,3})(\\.[0-9]+)*$", REG_EXTENDED | REG_ICASE);
    if (regexec(&pattern, "Ledger-12.4", 3, groups, 0) == 0)
        printf("%d %d\n", groups[2].rm_so, fnmatch("*.@(c|[a-h])", "tour.c", FNM_EXTMATCH));
    regfree(&pattern);

    char *names[] = {"page10", "page9", "index", "page1"};
    void *tree = NULL;
    qsort(names, 4, sizeof *names, compare);
    for (int i = 0; i < 4; i++)
        tsearch(&names[i], &tree, compare);
    wchar_t wide[40];
    swprintf(wide, 40, L"%s and %5.1f", names[3], wcstod(L"2.75", NULL));
    printf("%ls %s\n", wide, strcasestr("Net Total", "total"));
}

static void numbers(void)
{
    double x;
    long double y;
    sscanf("0.375 1e-3", "%lf %Lf", &x, &y);
    printf("%.12g %.12g %a %Lg\n", exp(x) + log(x) + pow(x, 2.5), sin(x) + atan2(x, 3) + tgamma(x),
           erf(x) + cbrt(x) + sinh(x), sqrtl(y) + expl(y));
}

static void dates(void)
{
    struct tm date = {0};
    char line[80];
    strptime("2012-02-28 17:45", "%F %R", &date);
    time_t later = timegm(&date) + 86400;
    strftime(line, sizeof line, "%A %d %B %Y, week %V", gmtime(&later));
    puts(line);
}

int main(void)
{
    static const struct option options[] = {{"width", required_argument, NULL, 'w'}, {0}};
    char *words[] = {"tour", "--wid=12", NULL};
    while (getopt_long(2, words, "", options, NULL) == 'w')
        printf("%*s\n", atoi(optarg), "glibc");
    text();
    numbers();
    dates();
    return 0;
}
