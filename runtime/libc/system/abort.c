#include "system.h"
#include <signal.h>
#include <stdlib.h>

/* A program that includes only <assert.h> may have a `raise` or a `signal` of its own. */
PUBLIC void abort(void) {
    u64 mask = 1UL << (SIGABRT - 1);
    __system_call(SYS_RT_SIGPROCMASK, SIG_UNBLOCK, &mask, NULL, sizeof mask);
    send_signal(SIGABRT);
    /* The signal was ignored, or its handler returned. */
    static const u64 default_action[4];
    __system_call(SYS_RT_SIGACTION, SIGABRT, default_action, NULL, NULL, sizeof mask);
    send_signal(SIGABRT);
    _Exit(128 + SIGABRT);
}
