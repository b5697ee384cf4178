#include "complain.h"

#define COMPLAIN(cause)                 \
    va_list arguments;                  \
    va_start(arguments, format);        \
    complain(cause, format, arguments); \
    va_end(arguments)

PUBLIC void warn(const char *format, ...) { COMPLAIN(strerror(errno)); }
PUBLIC void warnx(const char *format, ...) { COMPLAIN(NULL); }

PUBLIC void err(int status, const char *format, ...) {
    COMPLAIN(strerror(errno));
    exit(status);
}

PUBLIC void errx(int status, const char *format, ...) {
    COMPLAIN(NULL);
    exit(status);
}
