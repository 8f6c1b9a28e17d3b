/* The command line: fd-TOOL [OPTION]... [NAME=VALUES]... [FILE]... */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/arguments.h"
#include "cli/message.h"
#include "cli/tool.h"
#include "model/quantity.h"

/* Also answers --help, --version and --parameters, and then exits. */
command command_parse(const tool *tool, int argc, char **argv);
void command_free(command *command);

#endif
