/* The option --best NAME=LOW:HIGH, with --of COLUMN. */
#ifndef MASTER_SEARCH_H
#define MASTER_SEARCH_H

#include "io/points.h"
#include "master/best.h"

typedef struct {
    fd_best_goal goal;
    const lab_quantity *lab; /* if NAME is kd or concentration; then the goal's range is in uM */
} best_search;

/* Bad usage ends the tool. The column may be NULL, for me_force. */
best_search search_parse(const char *range, const char *column, const command *command);

/* Opens the points without the columns that are searched, which the tool then writes itself. */
points *search_open(const best_search *search, const command *command, const coordinate *time);

/* As fd_best_goal_check. */
fd_status search_check(const best_search *search, const point *at);

/* A failure ends the tool, and a best value that is no better than an end gets a warning. */
fd_best search_at(const best_search *search, const point *at, const fd_master_options *options);

/* The searched columns, and their cells for the best value of the parameter. */
void search_write_header(const best_search *search);
void search_write(const best_search *search, const point *at, double value, fd_text *row);

#endif
