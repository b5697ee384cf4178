#include "system.h"
#include <errno.h>
#include <signal.h>

void __signal_return(void);

static int change_action(int number, const struct sigaction *action, struct sigaction *previous) {
    struct kernel_action wanted, found;
    if (action) {
        wanted = (struct kernel_action){
            action->sa_handler, action->sa_flags, NULL, action->sa_mask.__bits[0]};
    }
    long result = __system_call(SYS_RT_SIGACTION, number, action ? &wanted : NULL, &found,
                                (u64)__signal_return - 8, sizeof found.mask);
    if (result == 0 && previous) {
        *previous = (struct sigaction){
            .sa_handler = found.handler, .sa_mask = {{found.mask}}, .sa_flags = found.flags};
    }
    return result;
}

PUBLIC int sigaction(int number, const struct sigaction *action, struct sigaction *previous) {
    return change_action(number, action, previous);
}

PUBLIC __sighandler_t signal(int number, __sighandler_t handler) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    return change_action(number, &action, &action) < 0 ? SIG_ERR : action.sa_handler;
}

PUBLIC int kill(pid_t process, int number) { return __system_call(SYS_KILL, process, number); }

PUBLIC int raise(int number) { return send_signal(number); }

PUBLIC int sigprocmask(int how, const sigset_t *set, sigset_t *previous) {
    return __system_call(SYS_RT_SIGPROCMASK, how, set, previous, sizeof(u64));
}

/* A signal's bit in a set, or 0 with errno set if there is no such signal. */
static u64 bit_of(int number) {
    if (number > 0 && number < NSIG) return 1UL << (number - 1);
    errno = EINVAL;
    return 0;
}

PUBLIC int sigemptyset(sigset_t *set) {
    set->__bits[0] = 0;
    return 0;
}

PUBLIC int sigfillset(sigset_t *set) {
    set->__bits[0] = ~0UL;
    return 0;
}

PUBLIC int sigaddset(sigset_t *set, int number) {
    set->__bits[0] |= bit_of(number);
    return bit_of(number) ? 0 : -1;
}

PUBLIC int sigdelset(sigset_t *set, int number) {
    set->__bits[0] &= ~bit_of(number);
    return bit_of(number) ? 0 : -1;
}

PUBLIC int sigismember(const sigset_t *set, int number) {
    return bit_of(number) ? (set->__bits[0] & bit_of(number)) != 0 : -1;
}
