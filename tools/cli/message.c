#include "cli/message.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const char *tool = "forcedipole";
static bool silent, status_shown;
static void (*before_exit)(void);
static _Thread_local fd_text *held_warnings;
static _Thread_local void (*take_turn)(void);

void message_setup(const char *tool_name, bool quiet)
{
    tool = tool_name;
    silent = quiet;
}

void message_on_failure(void (*clean_up)(void))
{
    before_exit = clean_up;
}

void message_hold(fd_text *held, void (*before_failure)(void))
{
    held_warnings = held;
    take_turn = before_failure;
}

void message_release(fd_text *held)
{
    if (held->length > 0) {
        show_status(NULL);
        fwrite(held->bytes, 1, held->length, stderr);
    }
    held->length = 0;
    need_memory(!held->failed);
}

void show_status(const char *line)
{
    if (line || status_shown)
        fprintf(stderr, "\r%s\033[K", line ? line : "");
    status_shown = line != NULL;
}

/* One write for each message, so that the tools of a pipeline do not mix theirs. */
static void say(place at, const char *column, const char *kind, const char *format,
                va_list arguments) FD_PRINTF(4, 0);

static void say(place at, const char *column, const char *kind, const char *format,
                va_list arguments)
{
    char line[32] = "", cause[2048], whole[8192];
    if (at.line > 0)
        snprintf(line, sizeof line, ":%" PRIu64, at.line);
    vsnprintf(cause, sizeof cause, format, arguments);
    snprintf(whole, sizeof whole, "%s: %.4096s%s%s%s%.200s%s%s%s\n", tool, at.file ? at.file : "",
             line, at.file ? ": " : "", column && at.file ? "column " : "", column ? column : "",
             column ? ": " : "", kind, cause);
    if (held_warnings) {
        fd_text_add(held_warnings, whole);
    } else {
        show_status(NULL);
        fputs(whole, stderr);
    }
}

/* Other threads may be at work, so nothing is torn down. */
static _Noreturn void leave(exit_status status)
{
    void (*const clean_up)(void) = before_exit;
    before_exit = NULL;
    if (clean_up)
        clean_up();
    _Exit((int)status);
}

void fail(exit_status status, const char *format, ...)
{
    if (take_turn)
        take_turn();
    va_list arguments;
    va_start(arguments, format);
    say(NOWHERE, NULL, "", format, arguments);
    va_end(arguments);
    leave(status);
}

void fail_at(place at, const char *column, const char *format, ...)
{
    if (take_turn)
        take_turn();
    va_list arguments;
    va_start(arguments, format);
    say(at, column, "", format, arguments);
    va_end(arguments);
    leave(at.file ? BAD_DATA : BAD_USAGE);
}

void warn_at(place at, const char *column, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!silent)
        say(at, column, "warning: ", format, arguments);
    va_end(arguments);
}

static const char *column_to_blame(fd_status status)
{
    switch (status) {
    case FD_EOVERLAP0:
        return "overlap0";
    case FD_ELINKERS:
        return "linkers0";
    case FD_EMOTOR:
        return "stiffness";
    case FD_EFROZEN:
        return "method";
    default:
        return NULL;
    }
}

void check_status(fd_status status, place at)
{
    need_memory(status != FD_ENOMEM);
    if (!at.file && (status == FD_ESIZE || status == FD_ESOLVER))
        fail(BAD_DATA, "%s", fd_strerror(status));
    if (status != FD_OK)
        fail_at(at, column_to_blame(status), "%s", fd_strerror(status));
}

void fail_for_memory(void)
{
    fail(BAD_DATA, "out of memory");
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count > 0 ? count : 1, size);
    need_memory(memory != NULL);
    return memory;
}
