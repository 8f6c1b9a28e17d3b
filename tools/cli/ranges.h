/* The values of parameters and coordinates, checked against their ranges. */
#ifndef CLI_RANGES_H
#define CLI_RANGES_H

#include "cli/message.h"
#include "model/quantity.h"
#include "table/reader.h"

phrase range_in_words(const fd_range *range);

typedef struct {
    double real;    /* the index, for a choice */
    uint64_t whole; /* for a seed */
} setting;

/* A cell of the command line, where numbers have only one spelling. */
fd_cell plain_cell(const char *text);

_Noreturn void fail_not_a_number(place at, const char *column, const char *text);

/* A cell that the quantity does not allow ends the tool. */
setting setting_from(const fd_quantity *quantity, fd_cell cell, place at);

void setting_write(fd_text *row, const fd_quantity *quantity, setting value);

#endif
