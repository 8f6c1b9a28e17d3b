#include "cli/message.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const char *tool = "forcedipole";
static bool silent, status_shown;
static void (*before_exit)(void);

void message_setup(const char *tool_name, bool quiet)
{
    tool = tool_name;
    silent = quiet;
}

void message_on_failure(void (*clean_up)(void))
{
    before_exit = clean_up;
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
    char line[32] = "", cause[2048];
    if (at.line > 0)
        snprintf(line, sizeof line, ":%" PRIu64, at.line);
    vsnprintf(cause, sizeof cause, format, arguments);
    show_status(NULL);
    fprintf(stderr, "%s: %s%s%s%s%.200s%s%s%s\n", tool, at.file ? at.file : "", line,
            at.file ? ": " : "", column && at.file ? "column " : "", column ? column : "",
            column ? ": " : "", kind, cause);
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
    va_list arguments;
    va_start(arguments, format);
    say(NOWHERE, NULL, "", format, arguments);
    va_end(arguments);
    leave(status);
}

void fail_at(place at, const char *column, const char *format, ...)
{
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
