/* What is wrong with some text, and where. */
#ifndef FD_TABLE_TEXT_FAULT_H
#define FD_TABLE_TEXT_FAULT_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __GNUC__
#define FD_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define FD_PRINTF(text, first)
#endif

typedef struct {
    uint64_t line;      /* 0 for none */
    const char *column; /* NULL for none */
    char cause[400];
} fd_fault;

typedef enum { FD_READ_FAULT, FD_READ_END, FD_READ_ONE } fd_read;

/* Both return false, for their caller to pass on. */
bool fd_fault_set(fd_fault *fault, uint64_t line, const char *column, const char *format, ...)
    FD_PRINTF(4, 5);
bool fd_fault_memory(fd_fault *fault);

#endif
