/* The option --best NAME=LOW:HIGH, with --of COLUMN. */
#ifndef MASTER_SEARCH_H
#define MASTER_SEARCH_H

#include "io/points.h"
#include "master/best.h"

/* Bad usage ends the tool. The column may be NULL, for me_force. */
fd_best_goal search_parse(const char *range, const char *column, const command *command);

const char *search_name(const fd_best_goal *search);

/* Opens the points without the column that is searched, which the tool then writes itself. */
points *search_open(const fd_best_goal *search, const command *command, const coordinate *time);

/* A failure ends the tool, and a best value that is no better than an end gets a warning. */
fd_best search_at(const fd_best_goal *search, const point *at, const fd_master_options *options);

#endif
