/* Offsets always have 64 bits, so each name of the large-file interface is the plain one. */

#ifndef _BITS_LARGE_FILES_H
#define _BITS_LARGE_FILES_H

#define off64_t off_t
#define ino64_t ino_t
#define fpos64_t fpos_t
#define dirent64 dirent
#define flock64 flock
#define rlimit64 rlimit
#define fopen64 fopen
#define freopen64 freopen
#define tmpfile64 tmpfile
#define fseeko64 fseeko
#define ftello64 ftello
#define fgetpos64 fgetpos
#define fsetpos64 fsetpos
#define open64 open
#define openat64 openat
#define creat64 creat
#define lseek64 lseek
#define pread64 pread
#define pwrite64 pwrite
#define truncate64 truncate
#define ftruncate64 ftruncate
#define stat64 stat
#define lstat64 lstat
#define fstat64 fstat
#define fstatat64 fstatat
#define mmap64 mmap
#define mkstemp64 mkstemp
#define readdir64 readdir
#define getrlimit64 getrlimit
#define setrlimit64 setrlimit

#endif
