#include "serial.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static const struct {
    int baud;
    speed_t speed;
} speeds[] = {
    {1200, B1200},   {2400, B2400},   {4800, B4800},     {9600, B9600}, {19200, B19200},
    {38400, B38400}, {57600, B57600}, {115200, B115200}, {0, B0},
};

static const struct {
    int error;
    const char *explanation;
} explanations[] = {
    {ENOENT, "does not exist: plug the display in, or correct \"device\""},
    {EACCES, "is forbidden: add the daemon's user to the device's group, usually dialout"},
    {EPERM, "is forbidden: allow it in the service's or container's device policy"},
    {EBUSY, "is in use: stop the program that has it, such as LCDd or another paneld"},
    {ENOTTY, "is not a serial port: correct \"device\""},
    {0, NULL},
};

static speed_t speed_from_baud(int baud)
{
    int i = 0;
    while (speeds[i].baud && speeds[i].baud != baud)
        i++;
    return speeds[i].speed;
}

bool serial_has_baud(int baud)
{
    return speed_from_baud(baud) != B0;
}

/* The lock comes first, so that a port in use is left as it is. Root ignores TIOCEXCL. */
static bool take_port(int fd, int baud)
{
    struct termios mode;

    if (flock(fd, LOCK_EX | LOCK_NB) < 0) {
        if (errno == EWOULDBLOCK)
            errno = EBUSY;
        return false;
    }
    if (tcgetattr(fd, &mode) < 0)
        return false;
    cfmakeraw(&mode);
    mode.c_iflag &= ~(IXOFF | IXANY);
    mode.c_cflag &= ~(CSTOPB | CRTSCTS | HUPCL);
    mode.c_cflag |= CLOCAL | CREAD;
    return cfsetspeed(&mode, speed_from_baud(baud)) == 0 && tcsetattr(fd, TCSANOW, &mode) == 0 &&
           tcflush(fd, TCIFLUSH) == 0 && ioctl(fd, TIOCEXCL) == 0;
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
        tcflush(fd, TCOFLUSH);
    ioctl(fd, TIOCNXCL);
    close(fd);
}

void serial_explain(const char *device, int error, char *text, size_t size)
{
    for (int i = 0; explanations[i].explanation; i++) {
        if (explanations[i].error == error) {
            snprintf(text, size, "%s %s", device, explanations[i].explanation);
            return;
        }
    }
    snprintf(text, size, "%s cannot be opened (%s): check the cable and \"device\"", device,
             strerror(error));
}
