#ifndef _SIGNAL_H
#define _SIGNAL_H

#include <features.h>

typedef int sig_atomic_t;
typedef void (*__sighandler_t)(int);

#define SIG_DFL ((__sighandler_t)0)
#define SIG_IGN ((__sighandler_t)1)
#define SIG_ERR ((__sighandler_t)-1)

#define SIGHUP 1
#define SIGINT 2
#define SIGQUIT 3
#define SIGILL 4
#define SIGTRAP 5
#define SIGABRT 6
#define SIGFPE 8
#define SIGKILL 9
#define SIGBUS 10
#define SIGSEGV 11
#define SIGSYS 12
#define SIGPIPE 13
#define SIGALRM 14
#define SIGTERM 15
#define SIGURG 16
#define SIGSTOP 17
#define SIGTSTP 18
#define SIGCONT 19
#define SIGCHLD 20
#define SIGTTIN 21
#define SIGTTOU 22
#define SIGIO 23
#define SIGXCPU 24
#define SIGXFSZ 25
#define SIGVTALRM 26
#define SIGPROF 27
#define SIGWINCH 28
#define SIGUSR1 30
#define SIGUSR2 31

__sighandler_t signal(int, __sighandler_t);
int raise(int);

#ifdef __USE_POSIX
#include <bits/sigset.h>
#include <bits/size.h>
#include <bits/timespec.h>

typedef int pid_t;
typedef unsigned uid_t;

typedef struct {
    int si_signo, si_errno, si_code;
    union {
        void *si_addr;
        struct {
            pid_t si_pid;
            uid_t si_uid;
        };
    };
    int si_status;
    long __rest[12];
} siginfo_t;

struct sigaction {
    union {
        void (*sa_handler)(int);
        void (*sa_sigaction)(int, siginfo_t *, void *);
    };
    sigset_t sa_mask;
    int __reserved, sa_flags;
    void (*sa_restorer)(void);
};

#define SI_USER 0
#define SI_QUEUE (-1)
#define SI_TKILL (-6)
#define ILL_ILLOPC 1
#define FPE_INTDIV 1
#define FPE_INTOVF 2
#define FPE_FLTDIV 3
#define FPE_FLTOVF 4
#define FPE_FLTUND 5
#define FPE_FLTRES 6
#define FPE_FLTINV 7
#define FPE_FLTSUB 8
#define SEGV_MAPERR 1
#define SEGV_ACCERR 2
#define BUS_ADRALN 1

#define SA_RESTART 0x2
#define SA_NOCLDSTOP 0x8
#define SA_RESETHAND 0x4
#define SA_NODEFER 0x20
#define SA_SIGINFO 0x200

#define SIG_BLOCK 1
#define SIG_UNBLOCK 2
#define SIG_SETMASK 4

int kill(pid_t, int);
int sigaction(int, const struct sigaction *, struct sigaction *);
int sigprocmask(int, const sigset_t *, sigset_t *);
int sigemptyset(sigset_t *);
int sigfillset(sigset_t *);
int sigaddset(sigset_t *, int);
int sigdelset(sigset_t *, int);
int sigismember(const sigset_t *, int);
int sigpending(sigset_t *);
int sigsuspend(const sigset_t *);
int pthread_sigmask(int, const sigset_t *, sigset_t *);
#endif

#ifdef __USE_POSIX2008
typedef struct {
    void *ss_sp;
    int ss_flags;
    size_t ss_size;
} stack_t;

void psignal(int, const char *);
#endif

#if defined __USE_POSIX2008 && defined __USE_XOPEN
#define SA_ONSTACK 0x1
#define MINSIGSTKSZ 4096
#define SIGSTKSZ 16384

int sigaltstack(const stack_t *, stack_t *);
#endif

#ifdef __USE_MISC
#define NSIG 65
typedef __sighandler_t sig_t;
#endif

#ifdef __USE_GNU
#include <unistd.h>

typedef __sighandler_t sighandler_t;
#endif

#endif
