#ifndef LIBC_SYSTEM_STATUS_H
#define LIBC_SYSTEM_STATUS_H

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

static inline int convert_status(struct stat *result, const struct status *status) {
    *result = (struct stat){
        .st_dev = status->device, .st_ino = status->inode, .st_nlink = status->links,
        .st_mode = status->mode, .st_uid = status->owner, .st_gid = status->group,
        .st_rdev = status->special_device,
        .st_size = status->size, .st_blksize = status->block_size, .st_blocks = status->blocks,
        .st_atim = status->accessed, .st_mtim = status->modified, .st_ctim = status->changed,
    };
    return 0;
}

#endif
