#include "io/relabel.h"

#include <stdio.h>

/* A fit to the lifetimes of a minifilament rests on these, and one to single heads does not. */
static const char of_minifilament[] = " heads head_on duty beta catch_floor ";

/* What a fit of fd-infer takes for given. */
static const struct {
    const char *fitted, *assumed;
} assumptions[] = {{"x_slip", " kT "},           {"x_catch", " kT "},
                   {"epsilon", " v_bound "},     {"f_stall", " alpha "},
                   {"x_catch", of_minifilament}, {"head_off", of_minifilament}};

static bool is_among(const char *name, const char *list)
{
    char spaced[FD_NAME_SIZE + 2];
    snprintf(spaced, sizeof spaced, " %s ", name);
    return strstr(list, spaced) != NULL;
}

static bool is_from(const column_description *about, const char *prefix)
{
    return about->owner && strncmp(about->owner->prefix, prefix, strlen(prefix)) == 0;
}

static bool is_model_result(const header_column *column)
{
    const column_description *about = &column->about;
    const bool is_result = about->role == ROLE_RESULT || about->role == ROLE_THEORY ||
                           (about->role == ROLE_COORDINATE && column->key == KEY_NONE);
    return is_result && about->unit && !about->is_plain && !is_from(about, "infer_") &&
           (about->owner || !fd_parameter_find(about->quantity));
}

static bool has_any_result(const rows *table)
{
    for (size_t i = 0; i < table->read_width; i++)
        if (is_model_result(&table->header.at[i]))
            return true;
    return false;
}

/* Cut down to a force, or fitted by fd-fit, a simulation still shows itself by its parameters. */
bool has_model_results(const rows *table)
{
    bool has_parameter = false;
    for (size_t i = 0; i < table->read_width; i++)
        has_parameter |= table->columns[i].parameter != NULL;
    return table->header.is_computed ||
           (table->header.is_ours && has_parameter && has_any_result(table));
}

bool has_means_of_runs(const rows *table)
{
    return table->header.is_average && has_any_result(table);
}

static bool results_depend_on(const rows *table, const fd_parameter *parameter)
{
    if (parameter->quantity.range->kind == FD_SEED && rows_find(table, "run") == NO_COLUMN)
        return false; /* averages pool their seeds */
    for (size_t i = 0; i < table->read_width; i++) {
        const column_description *about = &table->header.at[i].about;
        const bool is_free_of_it =
            (about->role == ROLE_THEORY && parameter->subject == FD_OF_SAMPLING) ||
            (is_from(about, "fpt_") && parameter->subject == FD_OF_PAIR);
        if (is_model_result(&table->header.at[i]) && !is_free_of_it)
            return true;
    }
    return false;
}

/* Only such a parameter within the fit tells it from a fit to single heads. If there is none,
 * fd-infer has itself said how many heads it assumed. */
static bool is_fit_of_minifilament(const rows *table)
{
    for (size_t i = 0; i < table->read_width && i < rows_find(table, "infer_p"); i++)
        if (is_among(table->columns[i].name, of_minifilament))
            return true;
    return false;
}

/* The fitted parameter that rests on the default of this one, or NULL. */
static const char *fitted_with(const rows *table, const char *name)
{
    const size_t draw = rows_find(table, "draw");
    for (size_t i = 0; i < FD_COUNT(assumptions); i++) {
        const size_t index = rows_find(table, assumptions[i].fitted);
        if (index >= table->read_width || !is_among(name, assumptions[i].assumed) ||
            (assumptions[i].assumed == of_minifilament && !is_fit_of_minifilament(table)))
            continue;
        if ((table->header.at[index].key == KEY_CARRIED &&
             rows_find(table, "infer_p") != NO_COLUMN) ||
            (draw == table->header.divider && draw < index))
            return assumptions[i].fitted;
    }
    return NULL;
}

static bool leaves_default(const rows *table, const column *about)
{
    if (about->changed || (about->coordinate && about->coordinate->along))
        return true;
    char mean[FD_NAME_SIZE + sizeof "_mean"];
    snprintf(mean, sizeof mean, "%s_mean", about->name);
    if (rows_find(table, mean) != NO_COLUMN || about->axis->size > 1 || !about->axis->sweep)
        return true;
    const fd_quantity quantity = column_quantity(about);
    const setting value = setting_from(&quantity, plain_cell(axis_text(about->axis)), NOWHERE);
    return value.real != about->parameter->initial;
}

static phrase made_with(const rows *table, const column *about)
{
    phrase words = {"with no such change"};
    char mean[FD_NAME_SIZE + sizeof "_mean"];
    snprintf(mean, sizeof mean, "%s_mean", about->name);
    if (rows_find(table, mean) != NO_COLUMN)
        return (phrase){"with several values of it"};
    if (about->changed)
        return words;
    const char *const *choices = about->quantity->range->choices;
    if (choices)
        snprintf(words.text, sizeof words.text, "at the default, %s=%s", about->name,
                 choices[(int)about->parameter->initial]);
    else
        snprintf(words.text, sizeof words.text, "at the default, %s=%g", about->name,
                 about->parameter->initial);
    return words;
}

void warn_of_new_labels(const rows *table, bool ours)
{
    for (size_t i = table->read_width; i < table->width; i++) {
        const column *about = &table->columns[i];
        const fd_parameter *parameter = about->parameter ? about->parameter : about->changed;
        if (!parameter || about->source != NO_COLUMN || !leaves_default(table, about))
            continue;
        const char *fitted = fitted_with(table, about->name);
        const char *name = about->converted_from == NO_COLUMN
                               ? about->name
                               : table->columns[about->converted_from].name;
        if (ours && results_depend_on(table, parameter))
            warn_at(NOWHERE, name,
                    "if these tools made the results in the table, they were made %s, and now "
                    "carry another value; give %s to the first tool of the pipeline",
                    made_with(table, about).text, name);
        else if (fitted)
            warn_at(NOWHERE, name, "%s was fitted %s; give %s to fd-infer too", fitted,
                    made_with(table, about).text, name);
    }
}
