#include "../system/system.h"
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <syslog.h>

static const char *tag;
static int options, mask = 0xff;

PUBLIC void openlog(const char *name, int flags, int facility) {
    (void)facility;
    tag = name;
    options = flags;
}

PUBLIC void closelog(void) { tag = NULL; }

PUBLIC int setlogmask(int wanted) {
    int previous = mask;
    if (wanted) mask = wanted;
    return previous;
}

PUBLIC void vsyslog(int priority, const char *format, va_list arguments) {
    if (!(options & LOG_PERROR) || !(mask & LOG_MASK(priority & LOG_DEBUG))) return;
    fputs(tag ? tag : program_invocation_short_name, stderr);
    fprintf(stderr, options & LOG_PID ? "[%ld]: " : ": ", __system_call(SYS_GETPID));
    vfprintf(stderr, format, arguments);
    if (!*format || format[strlen(format) - 1] != '\n') fputc('\n', stderr);
}

PUBLIC void syslog(int priority, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsyslog(priority, format, arguments);
    va_end(arguments);
}
