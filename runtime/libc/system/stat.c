#include "system.h"
#include <sys/stat.h>

/* The kernel's `struct stat64`. */
struct status {
    u64 device, inode, links;
    u32 mode, owner, group;
    u64 special_device;
    long size, block_size, blocks;
    struct timespec accessed, modified, changed;
    long unused[3];
};

static int ask(enum system_call call, long file, struct stat *result) {
    struct status status;
    if (__system_call(call, file, &status) < 0) return -1;
    *result = (struct stat){
        .st_dev = status.device, .st_ino = status.inode, .st_nlink = status.links,
        .st_mode = status.mode, .st_uid = status.owner, .st_gid = status.group,
        .st_rdev = status.special_device,
        .st_size = status.size, .st_blksize = status.block_size, .st_blocks = status.blocks,
        .st_atim = status.accessed, .st_mtim = status.modified, .st_ctim = status.changed,
    };
    return 0;
}

PUBLIC int stat(const char *path, struct stat *file) { return ask(SYS_STAT, (long)path, file); }
PUBLIC int lstat(const char *path, struct stat *file) { return ask(SYS_LSTAT, (long)path, file); }
PUBLIC int fstat(int descriptor, struct stat *file) { return ask(SYS_FSTAT, descriptor, file); }
PUBLIC int chmod(const char *path, mode_t mode) { return __system_call(SYS_CHMOD, path, mode); }
PUBLIC mode_t umask(mode_t mask) { return __system_call(SYS_UMASK, mask); }
