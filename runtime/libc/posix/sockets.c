/* No socket can be made, so no descriptor is one, and no name can be looked up. */

#include "../system/system.h"
#include <fcntl.h>
#include <netdb.h>

static int not_a_socket(int descriptor) {
    return __system_call(SYS_FCNTL, descriptor, F_GETFD) < 0 ? -1 : fail(ENOTSOCK);
}

#define ON_SOCKET(type, name, ...) \
    PUBLIC type name(int descriptor, __VA_ARGS__) { return not_a_socket(descriptor); }

ON_SOCKET(int, bind, const struct sockaddr *address, socklen_t size)
ON_SOCKET(int, connect, const struct sockaddr *address, socklen_t size)
ON_SOCKET(int, listen, int backlog)
ON_SOCKET(int, accept, struct sockaddr *address, socklen_t *size)
ON_SOCKET(int, shutdown, int how)
ON_SOCKET(int, getsockname, struct sockaddr *address, socklen_t *size)
ON_SOCKET(int, getpeername, struct sockaddr *address, socklen_t *size)
ON_SOCKET(int, getsockopt, int level, int name, void *value, socklen_t *size)
ON_SOCKET(int, setsockopt, int level, int name, const void *value, socklen_t size)
ON_SOCKET(ssize_t, send, const void *data, size_t length, int flags)
ON_SOCKET(ssize_t, recv, void *data, size_t length, int flags)
ON_SOCKET(ssize_t, sendto, const void *data, size_t length, int flags,
          const struct sockaddr *address, socklen_t size)
ON_SOCKET(ssize_t, recvfrom, void *data, size_t length, int flags, struct sockaddr *address,
          socklen_t *size)

PUBLIC int socket(int family, int type, int protocol) { return fail(EAFNOSUPPORT); }
PUBLIC int socketpair(int family, int type, int protocol, int *ends) { return fail(EAFNOSUPPORT); }

PUBLIC int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints,
                       struct addrinfo **list) {
    return EAI_FAIL;
}

PUBLIC int getnameinfo(const struct sockaddr *address, socklen_t size, char *host,
                       socklen_t host_size, char *service, socklen_t service_size, int flags) {
    return EAI_FAIL;
}

PUBLIC void freeaddrinfo(struct addrinfo *list) {}

PUBLIC const char *gai_strerror(int code) {
    return code == EAI_FAIL ? "Non-recoverable failure in name resolution" : "Unknown error";
}

int *__h_errno_location(void) {
    static int cause;
    return &cause;
}

PUBLIC struct hostent *gethostbyname(const char *name) {
    h_errno = NO_RECOVERY;
    return NULL;
}
