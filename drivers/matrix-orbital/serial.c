#include "serial.h"

#include <asm/termbits.h> /* termios2, for any speed; it excludes <termios.h> */
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* A standard speed goes by its own code, which is all that stty and some drivers understand. */
static tcflag_t speed_code(int baud)
{
    static const struct {
        int baud;
        tcflag_t code;
    } speeds[] = {
        {1200, B1200},   {2400, B2400},   {4800, B4800},     {9600, B9600}, {19200, B19200},
        {38400, B38400}, {57600, B57600}, {115200, B115200}, {0, BOTHER},
    };
    int i = 0;
    while (speeds[i].baud && speeds[i].baud != baud)
        i++;
    return speeds[i].code;
}

bool serial_set_baud(int fd, int baud)
{
    struct termios2 mode;
    if (ioctl(fd, TCGETS2, &mode) < 0)
        return false;
    mode.c_iflag = mode.c_oflag = mode.c_lflag = 0;
    mode.c_cflag = CS8 | CLOCAL | CREAD | speed_code(baud);
    mode.c_ispeed = mode.c_ospeed = baud;
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    return ioctl(fd, TCSETS2, &mode) == 0;
}

/* The lock comes first, so that a port in use is left as it is. Root ignores TIOCEXCL. */
static bool take_port(int fd, int baud)
{
    if (flock(fd, LOCK_EX | LOCK_NB) < 0) {
        if (errno == EWOULDBLOCK)
            errno = EBUSY;
        return false;
    }
    return serial_set_baud(fd, baud) && ioctl(fd, TCFLSH, TCIFLUSH) == 0 &&
           ioctl(fd, TIOCEXCL) == 0;
}

int serial_open(const char *device, int baud)
{
    int fd = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0 || take_port(fd, baud))
        return fd;

    int error = errno;
    close(fd);
    errno = error;
    return -1;
}

/* These fail on a port that is gone, where they no longer matter. */
void serial_close(int fd, bool discard)
{
    if (discard)
        ioctl(fd, TCFLSH, TCOFLUSH);
    ioctl(fd, TIOCNXCL);
    close(fd);
}
