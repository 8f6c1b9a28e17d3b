/* What a tool takes, and what its user has asked of it. */
#ifndef CLI_TOOL_H
#define CLI_TOOL_H

#include <stdbool.h>
#include <stddef.h>

#include "cli/naming.h"
#include "simulate/ensemble.h"

typedef struct {
    const char *name;     /* one letter makes a short option */
    const char *argument; /* its name in the help, or NULL for a switch */
    const char *help;
    const char **given; /* receives the argument, or the empty string for a switch */
} option;

typedef struct {
    const char *name;
    const char *about; /* lines of help that say what it does and writes */
    const char *example;
    const option *options; /* ends with an empty one */
    bool active;           /* motor defaults to 1 */
    bool threaded;         /* it takes --threads */
    bool ignores_threads;  /* it takes --threads, and uses one all the same */
    bool sharded;          /* it takes --shard */
    bool writes_no_table;  /* so it takes no --digits, --blocks or --index */
} tool;

typedef struct {
    const char *name, *values;
} assignment;

enum { MAX_THREADS = 1024 };

typedef struct {
    const tool *tool;
    const char *output, *blocks;
    bool header_per_block; /* --index, rather than --blocks */
    int digits;
    int threads; /* 0 if not given */
    fd_shard shard;
    bool quiet, no_stdin;
    naming *naming; /* shared by the copies of a command */
    assignment *assignments;
    const char **files;
    size_t assignment_count, file_count;
} command;

#endif
