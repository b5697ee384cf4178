#include "../system/system.h"
#include <signal.h>
#include <sys/time.h>

PUBLIC int sigpending(sigset_t *set) { return __system_call(SYS_RT_SIGPENDING, set, sizeof(u64)); }

PUBLIC int sigsuspend(const sigset_t *mask) {
    return __system_call(SYS_RT_SIGSUSPEND, mask, sizeof(u64));
}

PUBLIC int pthread_sigmask(int how, const sigset_t *set, sigset_t *previous) {
    return error_of(__system_call(SYS_RT_SIGPROCMASK, how, set, previous, sizeof(u64)));
}

PUBLIC int sigaltstack(const stack_t *stack, stack_t *previous) {
    return __system_call(SYS_SIGALTSTACK, stack, previous);
}

PUBLIC int getitimer(int timer, struct itimerval *value) {
    return __system_call(SYS_GETITIMER, timer, value);
}

PUBLIC int setitimer(int timer, const struct itimerval *value, struct itimerval *previous) {
    return __system_call(SYS_SETITIMER, timer, value, previous);
}
