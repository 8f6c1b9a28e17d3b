/* Bytes that grow. Running out of memory is remembered, so that one check serves many appends. */
#ifndef FD_BASE_TEXT_H
#define FD_BASE_TEXT_H

#include <stdlib.h>
#include <string.h>

#include "base/array.h"

typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} fd_text;

/* Room for `size` more bytes and a NUL, or NULL. The caller adds what it uses to the length. */
static inline char *fd_text_room(fd_text *text, size_t size)
{
    if (text->failed || !FD_RESERVE(text->bytes, text->capacity, text->length + size + 1)) {
        text->failed = true;
        return NULL;
    }
    return text->bytes + text->length;
}

static inline void fd_text_append(fd_text *text, const char *bytes, size_t size)
{
    char *room = fd_text_room(text, size);
    if (room && size > 0) {
        memcpy(room, bytes, size);
        text->length += size;
    }
}

static inline void fd_text_add(fd_text *text, const char *string)
{
    fd_text_append(text, string, strlen(string));
}

static inline void fd_text_put(fd_text *text, char byte)
{
    fd_text_append(text, &byte, 1);
}

/* The bytes as a string, or NULL if memory ran out. */
static inline const char *fd_text_string(fd_text *text)
{
    char *end = fd_text_room(text, 0);
    if (!end)
        return NULL;
    *end = '\0';
    return text->bytes;
}

static inline void fd_text_free(fd_text *text)
{
    free(text->bytes);
    *text = (fd_text){0};
}

#endif
