/*
 * Preloaded, it puts each fsync in the hands of a test: it connects to the socket $FAKE_DISK, and
 * waits for one byte, which is its errno or 0. While nobody listens there, it succeeds at once.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

int fsync(int fd)
{
    (void)fd;
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s", getenv("FAKE_DISK"));
    unsigned char verdict = 0;
    int test = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (test < 0)
        return -1;
    if (connect(test, (struct sockaddr *)&address, sizeof address) < 0 ||
        read(test, &verdict, 1) != 1)
        verdict = 0;
    close(test);
    errno = verdict;
    return verdict ? -1 : 0;
}
