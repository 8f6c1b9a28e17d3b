/* gnuplot does not report a write that fails. So it writes only to pipes, never to a disk. */
#include "plot/gnuplot/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "cli/message.h"

/* gnuplot's standard streams, by their numbers, and a pipe for the reason why it did not start. */
enum { SCRIPT, PICTURE, MESSAGES, START_ERROR, PIPE_COUNT };

static void check(bool succeeded)
{
    if (!succeeded)
        fail(BAD_DATA, "cannot run gnuplot: %s", strerror(errno));
}

/* On Linux gnuplot ends with this tool, whatever ends that. Elsewhere it ends when it next uses
 * one of the pipes. */
static _Noreturn void become_gnuplot(const int ends[PIPE_COUNT], pid_t parent)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() == parent && dup2(ends[SCRIPT], STDIN_FILENO) >= 0 &&
        dup2(ends[PICTURE], STDOUT_FILENO) >= 0 && dup2(ends[MESSAGES], STDERR_FILENO) >= 0)
        execlp("gnuplot", "gnuplot", "--default-settings", (char *)NULL);
    const int cause = errno;
    _exit(write(ends[START_ERROR], &cause, sizeof cause) > 0 ? 127 : 126);
}

/* It is closed by exec, and has none of the standard numbers even if those streams are closed. */
static int private_copy(int descriptor)
{
    const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    check(copy >= 0 && close(descriptor) == 0);
    return copy;
}

static pid_t start(struct pollfd ours[PIPE_COUNT])
{
    /* The user's terminal and locale must not change the figure. C is the one locale that every
     * system has, and some builds of gnuplot crash in a locale that is missing. */
    unsetenv("GNUTERM");
    need_memory(setenv("LC_ALL", "C", 1) == 0);

    int theirs[PIPE_COUNT];
    for (int i = 0; i < PIPE_COUNT; i++) {
        int ends[2];
        check(pipe(ends) == 0);
        theirs[i] = private_copy(ends[i != SCRIPT]);
        ours[i] = (struct pollfd){.fd = private_copy(ends[i == SCRIPT]),
                                  .events = i == SCRIPT ? POLLOUT : POLLIN};
    }
    const pid_t parent = getpid(), child = fork();
    check(child >= 0);
    if (child == 0)
        become_gnuplot(theirs, parent);
    for (int i = 0; i < PIPE_COUNT; i++)
        close(theirs[i]);

    int cause;
    if (read(ours[START_ERROR].fd, &cause, sizeof cause) > 0)
        fail(BAD_DATA,
             "cannot run gnuplot: %s; install version 5.4 or later, or write its script with "
             "--script",
             cause == ENOENT ? "it is not on the PATH" : strerror(cause));
    close(ours[START_ERROR].fd);
    return child;
}

static void finish(struct pollfd *end)
{
    close(end->fd);
    end->fd = -1; /* which poll passes over */
}

static void receive(struct pollfd *end, FILE *kept)
{
    char block[1 << 16];
    const ssize_t size = read(end->fd, block, sizeof block);
    check(size >= 0);
    need_memory(fwrite(block, 1, (size_t)size, kept) == (size_t)size);
    if (size == 0)
        finish(end);
}

/* A pipe holds little, so gnuplot's output is read while the script is still being sent. If
 * gnuplot stops reading, its status and messages tell why. */
static void exchange(struct pollfd ends[PIPE_COUNT], const char *script, FILE *picture,
                     FILE *messages)
{
    void (*const on_broken_pipe)(int) = signal(SIGPIPE, SIG_IGN);
    check(fcntl(ends[SCRIPT].fd, F_SETFL, O_NONBLOCK) == 0);
    for (size_t left = strlen(script);
         ends[SCRIPT].fd >= 0 || ends[PICTURE].fd >= 0 || ends[MESSAGES].fd >= 0;) {
        check(poll(ends, MESSAGES + 1, -1) > 0);
        if (ends[SCRIPT].revents) {
            const ssize_t sent = write(ends[SCRIPT].fd, script, left);
            if (sent > 0) {
                script += sent;
                left -= (size_t)sent;
            }
            if (left == 0 || (sent < 0 && errno != EAGAIN))
                finish(&ends[SCRIPT]);
        }
        if (ends[PICTURE].revents)
            receive(&ends[PICTURE], picture);
        if (ends[MESSAGES].revents)
            receive(&ends[MESSAGES], messages);
    }
    signal(SIGPIPE, on_broken_pipe);
}

gnuplot_result run_gnuplot(const char *script)
{
    gnuplot_result result = {0};
    struct pollfd ends[PIPE_COUNT];
    signal(SIGCHLD, SIG_DFL); /* a caller that ignores it would cost us gnuplot's status */
    const pid_t child = start(ends);
    size_t messages_size;
    FILE *picture = open_memstream(&result.picture, &result.picture_size);
    FILE *messages = open_memstream(&result.messages, &messages_size);
    need_memory(picture && messages);
    exchange(ends, script, picture, messages);
    need_memory(fclose(picture) == 0 && fclose(messages) == 0);
    check(waitpid(child, &result.status, 0) == child);
    return result;
}
