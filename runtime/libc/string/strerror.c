/* The texts are the customary ones on Linux, which scripts match. */

#include "../internal.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

#define EACH_ERROR(X) \
    X(0, "Success") \
    X(EPERM, "Operation not permitted") \
    X(ENOENT, "No such file or directory") \
    X(ESRCH, "No such process") \
    X(EINTR, "Interrupted system call") \
    X(EIO, "Input/output error") \
    X(ENXIO, "No such device or address") \
    X(E2BIG, "Argument list too long") \
    X(ENOEXEC, "Exec format error") \
    X(EBADF, "Bad file descriptor") \
    X(ECHILD, "No child processes") \
    X(EAGAIN, "Resource temporarily unavailable") \
    X(ENOMEM, "Cannot allocate memory") \
    X(EACCES, "Permission denied") \
    X(EFAULT, "Bad address") \
    X(ENOTBLK, "Block device required") \
    X(EBUSY, "Device or resource busy") \
    X(EEXIST, "File exists") \
    X(EXDEV, "Invalid cross-device link") \
    X(ENODEV, "No such device") \
    X(ENOTDIR, "Not a directory") \
    X(EISDIR, "Is a directory") \
    X(EINVAL, "Invalid argument") \
    X(ENFILE, "Too many open files in system") \
    X(EMFILE, "Too many open files") \
    X(ENOTTY, "Inappropriate ioctl for device") \
    X(ETXTBSY, "Text file busy") \
    X(EFBIG, "File too large") \
    X(ENOSPC, "No space left on device") \
    X(ESPIPE, "Illegal seek") \
    X(EROFS, "Read-only file system") \
    X(EMLINK, "Too many links") \
    X(EPIPE, "Broken pipe") \
    X(EDOM, "Numerical argument out of domain") \
    X(ERANGE, "Numerical result out of range") \
    X(EINPROGRESS, "Operation now in progress") \
    X(EALREADY, "Operation already in progress") \
    X(ENOTSOCK, "Socket operation on non-socket") \
    X(EDESTADDRREQ, "Destination address required") \
    X(EMSGSIZE, "Message too long") \
    X(EPROTOTYPE, "Protocol wrong type for socket") \
    X(ENOPROTOOPT, "Protocol not available") \
    X(EPROTONOSUPPORT, "Protocol not supported") \
    X(ENOTSUP, "Operation not supported") \
    X(EAFNOSUPPORT, "Address family not supported by protocol") \
    X(EADDRINUSE, "Address already in use") \
    X(EADDRNOTAVAIL, "Cannot assign requested address") \
    X(ENETDOWN, "Network is down") \
    X(ENETUNREACH, "Network is unreachable") \
    X(ENETRESET, "Network dropped connection on reset") \
    X(ECONNABORTED, "Software caused connection abort") \
    X(ECONNRESET, "Connection reset by peer") \
    X(ENOBUFS, "No buffer space available") \
    X(EISCONN, "Transport endpoint is already connected") \
    X(ENOTCONN, "Transport endpoint is not connected") \
    X(ETIMEDOUT, "Connection timed out") \
    X(ECONNREFUSED, "Connection refused") \
    X(ELOOP, "Too many levels of symbolic links") \
    X(ENAMETOOLONG, "File name too long") \
    X(EHOSTDOWN, "Host is down") \
    X(EHOSTUNREACH, "No route to host") \
    X(ENOTEMPTY, "Directory not empty") \
    X(EDQUOT, "Disk quota exceeded") \
    X(ESTALE, "Stale file handle") \
    X(ENOSTR, "Device not a stream") \
    X(ETIME, "Timer expired") \
    X(ENOSR, "Out of streams resources") \
    X(ENOMSG, "No message of desired type") \
    X(EBADMSG, "Bad message") \
    X(EIDRM, "Identifier removed") \
    X(EDEADLK, "Resource deadlock avoided") \
    X(ENOLCK, "No locks available") \
    X(ENOLINK, "Link has been severed") \
    X(EPROTO, "Protocol error") \
    X(EMULTIHOP, "Multihop attempted") \
    X(ENOSYS, "Function not implemented") \
    X(EOVERFLOW, "Value too large for defined data type") \
    X(ENODATA, "No data available") \
    X(EILSEQ, "Invalid or incomplete multibyte or wide character") \
    X(ECANCELED, "Operation canceled") \
    X(EOWNERDEAD, "Owner died") \
    X(ENOTRECOVERABLE, "State not recoverable")

/* A number and a text for each, with none of the pointers and gaps of an array of strings. */
#define NUMBER(number, text) number,
#define TEXT(number, text) text "\0"
static const byte numbers[] = {EACH_ERROR(NUMBER)};
static const char texts[] = EACH_ERROR(TEXT);

PUBLIC char *strerror(int number) {
    static char unknown[sizeof "Unknown error -2147483648"];
    const char *text = texts;
    for (const byte *next = numbers; *text; next++) {
        if (*next == number) return (char *)text;
        while (*text++) continue;
    }
    sprintf(unknown, "Unknown error %d", number);
    return unknown;
}
