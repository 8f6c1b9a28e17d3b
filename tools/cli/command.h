/* The command line: fd-TOOL [OPTION]... [NAME=VALUES]... [FILE]... */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/arguments.h"
#include "cli/message.h"
#include "model/quantity.h"

typedef struct {
    const char *name;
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
} tool;

typedef struct {
    const char *name, *values;
} assignment;

typedef struct {
    const tool *tool;
    const char *output, *blocks;
    int digits;
    bool quiet, no_stdin;
    assignment *assignments;
    const char **files;
    size_t assignment_count, file_count;
} command;

/* Also answers --help, --version and --parameters, and then exits. */
command command_parse(const tool *tool, int argc, char **argv);
void command_free(command *command);

#endif
