/* The names that glibc's headers give these functions under _FILE_OFFSET_BITS=64. */

#include "jump.h"

        JUMP(open64, open)
        JUMP(creat64, creat)
        JUMP(openat64, openat)
        JUMP(fcntl64, fcntl)
        JUMP(lockf64, lockf)
        JUMP(lseek64, lseek)
        JUMP(pread64, pread)
        JUMP(pwrite64, pwrite)
        JUMP(truncate64, truncate)
        JUMP(ftruncate64, ftruncate)
        JUMP(posix_fadvise64, posix_fadvise)
        JUMP(posix_fallocate64, posix_fallocate)
        JUMP(stat64, stat)
        JUMP(lstat64, lstat)
        JUMP(fstat64, fstat)
        JUMP(fstatat64, fstatat)
        JUMP(mmap64, mmap)
        JUMP(getrlimit64, getrlimit)
        JUMP(setrlimit64, setrlimit)
