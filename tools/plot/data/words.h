/* Columns and their values in words, symbols and units. A user's own column keeps its name. */
#ifndef PLOT_DATA_WORDS_H
#define PLOT_DATA_WORDS_H

#include "plot/data/partition.h"
#include "plot/label.h"

/* "binding energy ε". The column's prefix, and _mean, are left to the legend. */
label words_for(const variable *column);

/* Adds " (kT)", or nothing for a pure number. The unit may be NULL. */
void add_unit(label *text, const char *unit);

label words_with_unit(const variable *column);

/* "7", "filamin" or "active". */
label value_in_words(const variable *column, double value);

/* "ε = 7 kT", or "motor off" for a change. */
label setting_in_words(const variable *column, double value);

/* The names of the files that make one table with this first one. A name has its folder only
 * if another file has that name too. */
label origin_in_words(const dataset *data, size_t origin);

/* "ε = 7 kT, filamin": the values of a row, but for those that it lacks. */
label row_in_words(const dataset *data, const variable_list *columns, size_t row);

/* "epsilon, k_off", for messages. */
label names_of(const variable_list *columns);

#endif
