#include "i2c.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

bool i2c_set_address(int fd, int address)
{
    return ioctl(fd, I2C_SLAVE, (unsigned long)address >> 1) == 0;
}

int i2c_open(const char *device, int address)
{
    int fd = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0 || i2c_set_address(fd, address))
        return fd;

    int error = errno;
    close(fd);
    errno = error;
    return -1;
}

/* Bus drivers differ in what they call it. */
bool i2c_is_nak(int error)
{
    return error == ENXIO || error == EREMOTEIO || error == EIO || error == ETIMEDOUT;
}
