#include "../system/system.h"
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { TCSETS = 0x80245409, TCSBRK = 0x20005405, TCFLSH = 0x20005407 };

PUBLIC int tcgetattr(int descriptor, struct termios *settings) {
    return __system_call(SYS_IOCTL, descriptor, TCGETS, settings);
}

PUBLIC int tcsetattr(int descriptor, int when, const struct termios *settings) {
    if (when < TCSANOW || when > TCSAFLUSH) return fail(EINVAL);
    return __system_call(SYS_IOCTL, descriptor, (u64)(u32)TCSETS + when, settings);
}

PUBLIC int tcdrain(int descriptor) { return __system_call(SYS_IOCTL, descriptor, TCSBRK, 1); }
PUBLIC int tcflush(int file, int queue) { return __system_call(SYS_IOCTL, file, TCFLSH, queue); }
PUBLIC char *ttyname(int descriptor) { return is_terminal(descriptor) ? "/dev/tty" : NULL; }

PUBLIC void cfmakeraw(struct termios *settings) {
    settings->c_iflag &= ~(IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON);
    settings->c_oflag &= ~OPOST;
    settings->c_lflag &= ~(ECHO | ECHONL | ICANON | ISIG | IEXTEN);
    settings->c_cflag = (settings->c_cflag & ~(CSIZE | PARENB)) | CS8;
    settings->c_cc[VMIN] = 1;
    settings->c_cc[VTIME] = 0;
}
