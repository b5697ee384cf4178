#include "../system/system.h"
#include <poll.h>
#include <sys/select.h>

static int wait_for(struct pollfd *files, nfds_t count, struct timespec *limit,
                    const sigset_t *mask) {
    return __system_call(SYS_PPOLL, files, count, limit, mask, sizeof(u64));
}

PUBLIC int poll(struct pollfd *files, nfds_t count, int milliseconds) {
    struct timespec limit = {milliseconds / 1000, milliseconds % 1000 * 1000000L};
    return wait_for(files, count, milliseconds < 0 ? NULL : &limit, NULL);
}

enum { SETS = 3 };

/* The kernel leaves the time that remains in `limit`. */
static int select_among(int end, fd_set *sets[SETS], struct timespec *limit, const sigset_t *mask) {
    static const short asked[SETS] = {POLLIN, POLLOUT, POLLPRI};
    static const short ready[SETS] = {POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI};
    if (end < 0 || end > FD_SETSIZE) return fail(EINVAL);
    struct pollfd files[FD_SETSIZE];
    for (int file = 0; file < end; file++) {
        short events = 0;
        for (int set = 0; set < SETS; set++) {
            if (sets[set] && FD_ISSET(file, sets[set])) events |= asked[set];
        }
        files[file] = (struct pollfd){events ? file : -1, events, 0};
    }
    if (wait_for(files, end, limit, mask) < 0) return -1;
    for (int file = 0; file < end; file++) {
        if (files[file].revents & POLLNVAL) return fail(EBADF);
    }
    int count = 0;
    for (int file = 0; file < end; file++) {
        for (int set = 0; set < SETS; set++) {
            if (!(files[file].events & asked[set])) continue;
            if (files[file].revents & ready[set]) count++;
            else FD_CLR(file, sets[set]);
        }
    }
    return count;
}

PUBLIC int pselect(int end, fd_set *reading, fd_set *writing, fd_set *urgent,
                   const struct timespec *limit, const sigset_t *mask) {
    struct timespec left = limit ? *limit : (struct timespec){0};
    return select_among(end, (fd_set *[]){reading, writing, urgent}, limit ? &left : NULL, mask);
}

PUBLIC int select(int end, fd_set *reading, fd_set *writing, fd_set *urgent,
                  struct timeval *limit) {
    fd_set *sets[] = {reading, writing, urgent};
    if (!limit) return select_among(end, sets, NULL, NULL);
    long microseconds = limit->tv_usec;
    struct timespec left = {limit->tv_sec + microseconds / 1000000, microseconds % 1000000 * 1000};
    int count = select_among(end, sets, &left, NULL);
    *limit = (struct timeval){left.tv_sec, left.tv_nsec / 1000};
    return count;
}
