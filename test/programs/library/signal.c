#include <assert.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>

static volatile sig_atomic_t received;

static void count(int number) { received += number; }
static void succeed(int number) { _Exit(number != SIGABRT); }

int main(void) {
    assert(signal(SIGINT, count) == SIG_DFL);
    assert(raise(SIGINT) == 0 && raise(SIGINT) == 0 && received == 2 * SIGINT);

    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGINT);
    sigprocmask(SIG_BLOCK, &set, NULL);
    assert(raise(SIGINT) == 0 && received == 2 * SIGINT);
    sigprocmask(SIG_UNBLOCK, &set, NULL);
    assert(received == 3 * SIGINT);

    assert(signal(SIGINT, SIG_IGN) == count && raise(SIGINT) == 0 && received == 3 * SIGINT);
    assert(signal(SIGKILL, count) == SIG_ERR && errno == EINVAL);
    signal(SIGABRT, succeed);
    abort();
}
