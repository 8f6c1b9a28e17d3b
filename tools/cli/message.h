/* Messages on standard error, and the ways out. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include <stddef.h>

#include "base/text.h"
#include "forcedipole.h"
#include "table/text/fault.h"

typedef enum { BAD_DATA = 1, BAD_USAGE = 2 } exit_status;

typedef struct {
    const char *file; /* NULL for the command line */
    uint64_t line;    /* 0 for the file as a whole */
} place;

#define NOWHERE ((place){NULL, 0})

/* Words to go into a message. There is room for every parameter with its value. */
typedef struct {
    char text[4096];
} phrase;

void message_setup(const char *tool_name, bool quiet);

/* Runs once before a failure ends the tool. */
void message_on_failure(void (*clean_up)(void));

_Noreturn void fail(exit_status status, const char *format, ...) FD_PRINTF(2, 3);

/* Bad data if the place is in a file, and else bad usage. The column may be NULL. */
_Noreturn void fail_at(place at, const char *column, const char *format, ...) FD_PRINTF(3, 4);

void warn_at(place at, const char *column, const char *format, ...) FD_PRINTF(3, 4);

/* For a thread that works out of turn: its warnings gather in `held`, and `before_failure` runs
 * before it says why it fails. NULL and NULL end that. */
void message_hold(fd_text *held, void (*before_failure)(void));

/* Says what was held, and empties the text. */
void message_release(fd_text *held);

/* A line on the terminal that the next one, or any message, replaces. NULL takes it away. */
void show_status(const char *line);

/* Ends the tool unless the library's status is FD_OK. */
void check_status(fd_status status, place at);

_Noreturn void fail_for_memory(void);

static inline void need_memory(bool enough)
{
    if (!enough)
        fail_for_memory();
}

/* Zeroed, and never NULL. */
void *allocate(size_t count, size_t size);

#endif
