/* strptime, and the library's own words. */

#include "samples.h"
#include <errno.h>
#include <error.h>
#include <langinfo.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

static void read_date(const char *text, const char *format) {
    struct tm date = {0};
    const char *end = strptime(text, format, &date);
    printf("'%s' as '%s':", text, format);
    if (end) {
        printf(" '%s' %d-%d-%d %d:%d:%d %d %d %ld", end, date.tm_year, date.tm_mon, date.tm_mday,
               date.tm_hour, date.tm_min, date.tm_sec, date.tm_wday, date.tm_yday, date.tm_gmtoff);
    }
    putchar('\n');
}

static void name_program(void) { fputs("program: ", stderr); }

int main(void) {
    static const char *const formats[] = {
        "%c", "%F %T", "%D %r", "%Y%m%d%H%M%S", "%A, %e %B %Y", "%Y %j", "%Y %U %w", "%Y %W %a",
        "%C%y-%b-%d", "%s", "%R%n%%%t%u", "%y %Om %-d", "%l%p %Z"};
    static const char *const odd[][2] = {
        {"2024-13-01", "%F"}, {"2024-02-30x", "%F"}, {"231", "%m%d"}, {"sEpTem", "%b"},
        {"68", "%y"}, {"69", "%y"}, {"12:00 am", "%I:%M %p"}, {"+05:30", "%z"}, {"-0800!", "%z"},
        {"Z", "%z"}, {"+1", "%z"}, {"", "%d"}, {"24", "%H"}, {"  7", "%d"}, {"1", "%Q"}};
    char text[100];
    for (int round = 0; round < ROUNDS; round++) {
        time_t time = next_word() % 3000000000;
        const char *format = formats[round % LENGTH(formats)];
        strftime(text, sizeof text, format, gmtime(&time));
        read_date(format[1] == 'l' ? "11PM UTC" : text, format);
    }
    for (size_t at = 0; at < LENGTH(odd); at++) read_date(odd[at][0], odd[at][1]);

    for (int number = 0; number <= ERANGE; number++) puts(strerror(number));
    printf("%s, %s, %s\n", strerror(ENOTSOCK), strerror(EOWNERDEAD), strerror_r(-1, text, 99));
    printf("%s, %s, %s\n", strsignal(SIGSEGV), strsignal(SIGUSR2), strsignal(99));
    for (int item = ABDAY_1; item <= T_FMT_AMPM; item++) puts(nl_langinfo(item));

    stderr = stdout;
    program_invocation_name = "tool";
    error(0, ENOENT, "%d files", 2);
    error_one_per_line = 1;
    for (int repeat = 0; repeat < 2; repeat++) error_at_line(0, 0, "input", 7, "bad");
    error_print_progname = name_program;
    error(0, 0, "%u so far", error_message_count);

    unsigned short state[] = {1, 2, 3};
    printf("%a", erand48(state));
    printf(" %ld", nrand48(state));
    printf(" %ld\n", jrand48(state));
}
