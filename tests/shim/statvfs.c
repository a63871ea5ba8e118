/*
 * Preloaded, it answers statvfs(PATH) from $FAKE_MOUNTS/PATH/usage: blocks of 1 MiB, free
 * blocks, inodes and free inodes. Where that is a FIFO, the call hangs as on a dead mount.
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>
#include <sys/statvfs.h>

int statvfs(const char *restrict file, struct statvfs *restrict buf)
{
    char name[MAXPATHLEN], line[128] = "";
    snprintf(name, sizeof name, "%s%s/usage", getenv("FAKE_MOUNTS"), file);
    FILE *usage = fopen(name, "re");
    if (!usage)
        return -1;
    char *rest = fgets(line, sizeof line, usage);
    fclose(usage);
    if (!rest)
        return -1;
    *buf = (struct statvfs){.f_frsize = 1 << 20};
    buf->f_blocks = strtoul(rest, &rest, 10);
    buf->f_bfree = buf->f_bavail = strtoul(rest, &rest, 10);
    buf->f_files = strtoul(rest, &rest, 10);
    buf->f_ffree = strtoul(rest, &rest, 10);
    return 0;
}
