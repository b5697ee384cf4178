#include "system.h"
#include <string.h>

PUBLIC char *program_invocation_name, *program_invocation_short_name;

/* Before the program's own constructors, whose priorities start at 101. */
__attribute__((constructor(100))) static void find_names(void) {
    const char *slash = strrchr(__program_name, '/');
    program_invocation_name = (char *)__program_name;
    program_invocation_short_name = (char *)(slash ? slash + 1 : __program_name);
}
