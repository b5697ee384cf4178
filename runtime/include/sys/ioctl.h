#ifndef _SYS_IOCTL_H
#define _SYS_IOCTL_H

struct winsize {
    unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel;
};

#define TIOCGWINSZ 0x40087468
#define FIONREAD 0x4004667f
#define FIONBIO 0x8004667e

int ioctl(int, unsigned long, ...);

#endif
