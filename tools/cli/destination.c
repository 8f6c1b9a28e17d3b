#include "config.h"

#include "cli/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"
#include "cli/atomic_file.h"
#include "cli/message.h"

static const char *name = "standard output";
static int descriptor = STDOUT_FILENO;
static bool is_pipe;
static atomic_file unfinished;
static atomic_bool has_hidden_file, mid_write;
static atomic_int deferred_signal;

void destination_abandon(void)
{
    if (has_hidden_file)
        unlink(unfinished.path);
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
    if (atomic_exchange(&deferred_signal, signal_number) != 0 || !mid_write)
        die_of(signal_number);
}

static void defer_signals(bool defer)
{
    mid_write = defer;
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

static void open_hidden_file(bool exists)
{
    defer_signals(true);
    has_hidden_file = atomic_file_open(&unfinished, name, exists);
    defer_signals(false);
    if (!has_hidden_file)
        fail_to(exists ? "open" : "create");
    descriptor = unfinished.descriptor;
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
            descriptor = open(path, O_WRONLY | O_CLOEXEC);
        else
            open_hidden_file(exists);
    }
    if (descriptor < 0 || fstat(descriptor, &file) != 0)
        fail_to("open");
    is_pipe = S_ISFIFO(file.st_mode);
}

void destination_write_bytes(const char *bytes, size_t size)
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
        destination_write_bytes(rows, piece);
        defer_signals(false);
    }
}

void destination_commit(void)
{
    if (has_hidden_file ? !atomic_file_save(&unfinished) : close(descriptor) != 0)
        fail_to("write");
    if (!has_hidden_file)
        return;

    /* From here on the hidden file may be the only whole copy, so no failure or signal removes it.
     */
    defer_signals(true);
    has_hidden_file = false;
    if (!atomic_file_publish(&unfinished)) {
        const int cause = errno;
        message_on_failure(destination_abandon);
        fail(BAD_DATA, "%s: cannot write: %s; the output is kept in %s", name, strerror(cause),
             unfinished.path);
    }
    defer_signals(false);
}
