#include "complain.h"

PUBLIC void vwarn(const char *format, va_list rest) { complain(strerror(errno), format, rest); }
PUBLIC void vwarnx(const char *format, va_list rest) { complain(NULL, format, rest); }

PUBLIC void verr(int status, const char *format, va_list arguments) {
    vwarn(format, arguments);
    exit(status);
}

PUBLIC void verrx(int status, const char *format, va_list arguments) {
    vwarnx(format, arguments);
    exit(status);
}
