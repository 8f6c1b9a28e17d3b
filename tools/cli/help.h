/* What a tool says about itself. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/tool.h"

void show_help(const command *command);
void show_version(const command *command);
void show_parameters(const command *command);

/* For a tool that needs data and has none. */
_Noreturn void fail_with_usage(const command *command);

#endif
