#include "system.h"
#include <signal.h>
#include <stdlib.h>

PUBLIC void abort(void) {
    u64 mask = 1UL << (SIGABRT - 1);
    __system_call(SYS_RT_SIGPROCMASK, SIG_UNBLOCK, &mask, NULL, sizeof mask);
    raise(SIGABRT);
    /* The signal was ignored, or its handler returned. */
    signal(SIGABRT, SIG_DFL);
    raise(SIGABRT);
    _Exit(128 + SIGABRT);
}
