/* A program can start no other process, and load no further code. */

#include "../system/system.h"
#include <dlfcn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#define FAILING(cause, declaration) PUBLIC declaration { return fail(cause); }

FAILING(ENOSYS, pid_t fork(void))
FAILING(ENOSYS, pid_t vfork(void))
FAILING(ENOSYS, int daemon(int stays_here, int keeps_streams))
FAILING(EPERM, pid_t setsid(void))
FAILING(ENOSYS, int execl(const char *path, const char *first, ...))
FAILING(ENOSYS, int execle(const char *path, const char *first, ...))
FAILING(ENOSYS, int execlp(const char *name, const char *first, ...))
FAILING(ENOSYS, int execv(const char *path, char *const *arguments))
FAILING(ENOSYS, int execve(const char *path, char *const *arguments, char *const *environment))
FAILING(ENOSYS, int execvp(const char *name, char *const *arguments))
FAILING(ECHILD, pid_t wait(int *status))
FAILING(ECHILD, pid_t waitpid(pid_t child, int *status, int flags))
FAILING(ECHILD, pid_t wait4(pid_t child, int *status, int flags, struct rusage *used))
FAILING(ECHILD, int pclose(FILE *stream))

PUBLIC FILE *popen(const char *command, const char *mode) {
    errno = ENOSYS;
    return NULL;
}

static char *loader_error;

static void *refuse_to_load(void) {
    loader_error = "dynamic loading is not supported: the program is linked statically";
    return NULL;
}

PUBLIC void *dlopen(const char *path, int flags) { return refuse_to_load(); }
PUBLIC void *dlsym(void *library, const char *name) { return refuse_to_load(); }
PUBLIC int dlclose(void *library) { return !refuse_to_load(); }

PUBLIC char *dlerror(void) {
    char *text = loader_error;
    loader_error = NULL;
    return text;
}
