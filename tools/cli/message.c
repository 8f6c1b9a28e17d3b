#include "cli/message.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "table/text/decode.h"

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

/* The count of bytes in the character of UTF-8 at the start of a text, or 0 if that is a control
 * character or no UTF-8. A terminal would obey a control character instead of showing it. */
static size_t printable_size(const unsigned char *text)
{
    const size_t size = fd_utf8_length(text, strnlen((const char *)text, 4));
    const bool control =
        size == 1 ? *text < ' ' || *text == 0x7f : size == 2 && *text == 0xc2 && text[1] < 0xa0;
    return control ? 0 : size;
}

enum { MESSAGE_SIZE = 3 * sizeof(phrase), ESCAPE_SIZE = sizeof "\\x1b" - 1 };

/* Makes one line of a message, with each byte that cannot be shown written as in \x1b. */
static void escape(const char *raw, char line[ESCAPE_SIZE * MESSAGE_SIZE])
{
    while (*raw != '\0') {
        const size_t size = printable_size((const unsigned char *)raw);
        memcpy(line, raw, size);
        line += size;
        raw += size;
        if (size == 0)
            line += snprintf(line, ESCAPE_SIZE + 1, "\\x%02x", (unsigned char)*raw++);
    }
    memcpy(line, "\n", sizeof "\n");
}

/* One write for each message, so that the tools of a pipeline do not mix theirs. */
static void say(place at, const char *column, const char *kind, const char *format,
                va_list arguments) FD_PRINTF(4, 0);

static void say(place at, const char *column, const char *kind, const char *format,
                va_list arguments)
{
    char line[32] = "", raw[MESSAGE_SIZE], whole[ESCAPE_SIZE * MESSAGE_SIZE];
    if (at.line > 0)
        snprintf(line, sizeof line, ":%" PRIu64, at.line);
    snprintf(raw, sizeof raw, "%s: %.4096s%s%s%s%.200s%s%s", tool, at.file ? at.file : "", line,
             at.file ? ": " : "", column && at.file ? "column " : "", column ? column : "",
             column ? ": " : "", kind);
    vsnprintf(raw + strlen(raw), sizeof raw - strlen(raw), format, arguments);
    escape(raw, whole);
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
