#include "io/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"
#include "cli/message.h"

static const char *name = "standard output";
static int descriptor = STDOUT_FILENO;
static bool is_pipe;
static char target[PATH_MAX], temporary[PATH_MAX + 16];
static atomic_bool has_temporary, mid_row;
static atomic_int deferred_signal;

void destination_abandon(void)
{
    if (has_temporary)
        unlink(temporary);
}

static _Noreturn void fail_to(const char *verb)
{
    const int cause = errno;
    message_on_failure(destination_abandon);
    fail(BAD_DATA, "%s: cannot %s: %s", name, verb, strerror(cause));
}

static void die_of(int signal_number)
{
    destination_abandon();
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

/* The first signal waits for the end of a write that it could part. A second does not. */
static void on_signal(int signal_number)
{
    if (atomic_exchange(&deferred_signal, signal_number) != 0 || !mid_row)
        die_of(signal_number);
}

static void defer_signals(bool defer)
{
    mid_row = defer;
    if (deferred_signal != 0) {
        die_of(deferred_signal);
        _Exit(128 + deferred_signal);
    }
}

static void catch_signals(void)
{
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXCPU};
    const struct sigaction catching = {.sa_handler = on_signal};
    for (size_t i = 0; i < FD_COUNT(fatal); i++) {
        struct sigaction old;
        if (sigaction(fatal[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(fatal[i], &catching, NULL);
    }
    signal(SIGXFSZ, SIG_IGN); /* so that a size limit is a failed write, with a message */
}

static size_t directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* The file to replace is the one behind any links, whether or not it exists yet. */
static void find_target(const char *path)
{
    char link[PATH_MAX];
    ssize_t size = snprintf(link, sizeof link, "%s", path);
    for (int hops = 0; size >= 0; hops++) {
        const size_t kept = *link == '/' ? 0 : directory_length(target);
        errno = hops > 40 ? ELOOP : ENAMETOOLONG;
        if (hops > 40 || kept + (size_t)size >= sizeof target)
            fail_to("open");
        memcpy(target + kept, link, (size_t)size);
        target[kept + (size_t)size] = '\0';
        size = readlink(target, link, sizeof link);
    }
}

static void open_temporary(const char *path, const struct stat *old)
{
    const mode_t mask = umask(0);
    umask(mask);
    find_target(path);
    if (old && access(target, W_OK) != 0)
        fail_to("open");

    /* Hidden, so that no glob for finished files takes it. */
    snprintf(temporary, sizeof temporary, "%.*s.fd-XXXXXX", (int)directory_length(target), target);
    defer_signals(true);
    descriptor = mkstemp(temporary);
    has_temporary = descriptor >= 0;
    defer_signals(false);
    if (descriptor < 0)
        fail_to("create");
    fchmod(descriptor, old ? old->st_mode & 0777 : 0666 & ~mask); /* some file systems have none */
}

void destination_open(const char *path)
{
    struct stat file, standard;
    catch_signals();
    atexit(destination_abandon); /* OpenMP exits if it cannot start a thread */
    if (path && strcmp(path, "-") != 0) {
        name = path;
        const bool exists = stat(path, &file) == 0;
        if (!exists && (errno != ENOENT || *path == '\0'))
            fail_to("open");
        if (exists && fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == file.st_dev &&
            standard.st_ino == file.st_ino)
            descriptor = STDOUT_FILENO; /* /dev/stdout, wherever it leads */
        else if (exists && !S_ISREG(file.st_mode))
            descriptor = open(path, O_WRONLY);
        else
            open_temporary(path, exists ? &file : NULL);
    }
    if (descriptor < 0 || fstat(descriptor, &file) != 0)
        fail_to("open");
    is_pipe = S_ISFIFO(file.st_mode);
}

static void write_all(const char *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t written = write(descriptor, bytes, size);
        if (written < 0 && errno == EPIPE)
            _Exit(EXIT_SUCCESS); /* the reader has all that it wants */
        if (written < 0 && errno != EINTR)
            fail_to("write");
        if (written > 0) {
            bytes += written;
            size -= (size_t)written;
        }
    }
}

/* The whole rows that a pipe takes in one piece, or else the first row. */
static size_t pipe_piece(const char *rows, size_t size)
{
    size_t piece = size < PIPE_BUF ? size : PIPE_BUF;
    while (piece > 0 && rows[piece - 1] != '\n')
        piece--;
    const char *end = piece > 0 ? NULL : memchr(rows, '\n', size);
    return piece > 0 ? piece : end ? (size_t)(end + 1 - rows) : size;
}

void destination_write(const char *rows, size_t size)
{
    /* A write to a stalled pipe may never end, so there signals must not have to wait. */
    for (size_t piece; size > 0; rows += piece, size -= piece) {
        piece = is_pipe ? pipe_piece(rows, size) : size;
        defer_signals(!is_pipe || piece > PIPE_BUF);
        write_all(rows, piece);
        defer_signals(false);
    }
}

void destination_commit(void)
{
    if ((has_temporary && fsync(descriptor) != 0 && errno != EINVAL) || close(descriptor) != 0)
        fail_to("write");
    if (has_temporary && rename(temporary, target) != 0)
        fail_to("replace");
    has_temporary = false;
}
