#include "config.h"

#include "cli/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

enum { MAX_LINKS = 40, MAX_ATTEMPTS = 100, AS_THE_SHELL = 0666, PRIVATE = 0600 };

static bool fails_with(int cause)
{
    errno = cause;
    return false;
}

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static bool find_target(atomic_file *file)
{
    char link[PATH_MAX];
    ssize_t size = snprintf(link, sizeof link, "%s", file->name);
    for (int links = 0; size >= 0; links++) {
        const size_t kept = *link == '/' ? 0 : folder_length(file->target);
        if (links > MAX_LINKS)
            return fails_with(ELOOP);
        if (kept + (size_t)size >= sizeof file->target)
            return fails_with(ENAMETOOLONG);
        memcpy(file->target + kept, link, (size_t)size);
        file->target[kept + (size_t)size] = '\0';
        size = readlink(file->target, link, sizeof link);
    }
    return true;
}

/* Unlike mkstemp, this takes a mode, to which the system applies the umask or the folder's default
 * ACL. The name is hidden, so that no glob for finished files takes it. */
static bool create_in(atomic_file *file, const char *folder, size_t length, mode_t mode)
{
    const char *slash = length > 0 && folder[length - 1] != '/' ? "/" : "";
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        if (snprintf(file->path, sizeof file->path, "%.*s%s.fd-%ld-%lx", (int)length, folder, slash,
                     (long)getpid(), now.tv_nsec + attempt) >= (int)sizeof file->path)
            return fails_with(ENAMETOOLONG);
        file->descriptor = open(file->path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (file->descriptor >= 0 || errno != EEXIST)
            break;
    }
    return file->descriptor >= 0;
}

/* Opens the file as > does, and so is refused where that is, but leaves its contents. */
static int open_as_the_shell(const char *name)
{
    return open(name, O_WRONLY | O_CREAT | O_CLOEXEC, AS_THE_SHELL);
}

bool atomic_file_open(atomic_file *file, const char *name, bool exists)
{
    *file = (atomic_file){.descriptor = -1, .name = name, .is_new = !exists};
    if (!find_target(file))
        return false;
    if (!exists)
        return create_in(file, file->target, folder_length(file->target), AS_THE_SHELL);

    const int old = open_as_the_shell(name);
    if (old < 0 || close(old) != 0)
        return false;
    if (create_in(file, file->target, folder_length(file->target), PRIVATE))
        return true;
    if (errno != EACCES && errno != EPERM && errno != EROFS)
        return false;
    const char *elsewhere = getenv("TMPDIR");
    if (!elsewhere || *elsewhere == '\0')
        elsewhere = "/tmp";
    return create_in(file, elsewhere, strlen(elsewhere), PRIVATE);
}

/* Linux keeps ACLs among the extended attributes. Elsewhere we cannot tell. */
static bool may_have_attributes(const char *path)
{
#ifdef __linux__
    const ssize_t size = listxattr(path, NULL, 0);
    return size > 0 || (size < 0 && errno != ENOTSUP);
#else
    (void)path;
    return true;
#endif
}

/* Whether the hidden file can be made to differ from the old file in its contents alone. */
static bool can_stand_for(const atomic_file *file, const struct stat *own, const struct stat *old)
{
    return old->st_nlink == 1 && own->st_dev == old->st_dev && own->st_uid == old->st_uid &&
           own->st_gid == old->st_gid && !may_have_attributes(file->name) &&
           !may_have_attributes(file->path) && fchmod(file->descriptor, old->st_mode & 07777) == 0;
}

static bool copy_range(int from, int to, off_t start, off_t end)
{
    char bytes[1 << 16];
    while (start < end) {
        const size_t wanted =
            end - start < (off_t)sizeof bytes ? (size_t)(end - start) : sizeof bytes;
        const ssize_t size = pread(from, bytes, wanted, start);
        const ssize_t written = size > 0 ? pwrite(to, bytes, (size_t)size, start) : size;
        if (written == 0)
            return fails_with(EIO);
        if (written < 0 && errno != EINTR)
            return false;
        start += written > 0 ? written : 0;
    }
    return true;
}

static bool is_on_disk(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL; /* some file systems have no fsync */
}

bool atomic_file_save(const atomic_file *file)
{
    return is_on_disk(file->descriptor);
}

/* What lies beyond the old end goes first: if the disk is too full, the old contents are whole. */
static bool overwrite(int from, int to, off_t size)
{
    const off_t old_size = lseek(to, 0, SEEK_END);
    if (old_size < 0)
        return false;
    if (!copy_range(from, to, old_size, size) || !is_on_disk(to)) {
        const int cause = errno;
        return ftruncate(to, old_size) == 0 && fails_with(cause);
    }
    return copy_range(from, to, 0, size < old_size ? size : old_size) && ftruncate(to, size) == 0 &&
           is_on_disk(to);
}

static bool copy_into_place(const atomic_file *file, off_t size)
{
    const int to = open_as_the_shell(file->name);
    if (to < 0)
        return false;
    const bool copied = overwrite(file->descriptor, to, size);
    if (close(to) != 0 || !copied)
        return false;
    unlink(file->path);
    return true;
}

/* A rename is all or nothing even if the machine stops, so it is the first choice. */
bool atomic_file_publish(atomic_file *file)
{
    struct stat own, old;
    if (fstat(file->descriptor, &own) != 0)
        return false;
    const bool may_rename =
        stat(file->name, &old) == 0 ? can_stand_for(file, &own, &old) : file->is_new;
    const bool renamed = may_rename && rename(file->path, file->target) == 0;
    if (!renamed && !copy_into_place(file, own.st_size))
        return false;
    close(file->descriptor);
    return true;
}
