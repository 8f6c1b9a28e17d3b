#include "io/column.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

#include "cli/spelling.h"
#include "model/changes.h"

void column_take_as_parameter(column *about)
{
    static const fd_quantity time_of_change = {.range = &fd_up_to_infinity};
    const column_description ours = column_describe_as_ours(about->name);
    if (ours.role != ROLE_PARAMETER || strcmp(ours.name, about->name) != 0)
        return;
    const fd_parameter *parameter = fd_parameter_find(ours.quantity);
    about->lab = lab_quantity_find(ours.quantity);
    if (!parameter && !about->lab && ours.change == 0)
        return;
    about->is_parameter = true;
    about->role = ROLE_PARAMETER;
    about->unit = ours.unit;
    about->change = ours.change;
    *(ours.change > 0 ? &about->changed : &about->parameter) = parameter;
    about->quantity = parameter    ? &parameter->quantity
                      : about->lab ? &about->lab->quantity
                                   : &time_of_change;
}

column column_named(const char *name, const coordinate *coordinates)
{
    const column_description known = column_describe(name);
    column about = {.name = name,
                    .role = known.role,
                    .unit = known.unit,
                    .source = NO_COLUMN,
                    .position = NO_COLUMN,
                    .converted_from = NO_COLUMN};
    if (known.is_ours && !known.is_plain)
        column_take_as_parameter(&about);
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        if (strcmp(name, own->quantity.name) == 0)
            about.coordinate = own;
    if (about.coordinate && !about.quantity)
        about.quantity = &about.coordinate->quantity;
    return about;
}

void column_check_can_change(const column *about, place at)
{
    if (about->changed && !about->changed->can_change)
        fail_at(at, about->name, "%s cannot change during a run", about->changed->quantity.name);
}

void refuse_override(const column *about)
{
    fail_at(NOWHERE, about->name,
            "cannot override this column: the table holds results, which were made with its own "
            "values");
}

bool column_is_named_for(const char *name, const char *ours)
{
    const size_t size = strlen(ours);
    return strncasecmp(name, ours, size) == 0 && !isalnum((unsigned char)name[size]);
}

size_t columns_find(const column *columns, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, columns[i].name) == 0)
            return i;
    return NO_COLUMN;
}

static suggestion weigh_settings(const char *name, const coordinate *coordinates)
{
    suggestion nearest = suggestion_for(name);
    for (size_t i = 0; i < fd_parameter_count; i++)
        suggestion_weigh(&nearest, fd_parameters[i].quantity.name);
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        suggestion_weigh(&nearest, own->quantity.name);
    return nearest;
}

/* The name without its _at_t1, if it has one. */
static phrase stem_of(const char *name)
{
    size_t size = strlen(name);
    if (fd_change_of_value(name, &size) == 0)
        size = strlen(name);
    phrase stem;
    snprintf(stem.text, sizeof stem.text, "%.*s", (int)size, name);
    return stem;
}

phrase nearest_setting(const char *name, const coordinate *coordinates)
{
    const phrase stem = stem_of(name);
    const char *ending = name + strlen(stem.text);
    suggestion nearest = weigh_settings(stem.text, *ending ? NULL : coordinates);
    for (size_t i = 0; i < LAB_COUNT; i++)
        suggestion_weigh(&nearest, lab_quantities[i].quantity.name);
    phrase meant;
    snprintf(meant.text, sizeof meant.text, "%s%s", nearest.name, ending);
    return meant;
}

/* The _min of k_off_per_min is a unit, not the least value. */
static bool is_statistic(const char *name)
{
    return statistic_suffix(name) && !strstr(name, "_per_min");
}

/* The parameter that a name ends in, as params.k_off does, or that it writes in Greek; else NULL.
 * Words such as length could be anybody's. */
static const char *parameter_within(const char *name)
{
    const size_t size = strlen(name);
    for (size_t i = 0; i < fd_parameter_count; i++) {
        const char *ours = fd_parameters[i].quantity.name;
        const size_t before = size - strlen(ours);
        if ((strchr(ours, '_') || strcmp(ours, "epsilon") == 0) && size > strlen(ours) &&
            strchr("_./: ", name[before - 1]) && strcasecmp(name + before, ours) == 0)
            return ours;
    }
    return strncmp(name, "\u03b5", 2) == 0 && strchr(" ([", name[2]) ? "epsilon" : NULL;
}

/* A loading rate is the speed of a ramp, and nothing like the parameter loading or a load. */
static bool is_loading_rate(const char *name)
{
    return strncasecmp(name, "load", strlen("load")) == 0 &&
           (strstr(name, "rate") || strstr(name, "Rate"));
}

static void warn_near_miss(const char *name, const char *meant, place header)
{
    warn_at(header, name,
            "this is not %s, and has no effect on the model; rename it if you meant %s", meant,
            meant);
}

/* "Load at t1 (pN)" becomes load_at_t1. */
static phrase bare_name(const char *name)
{
    char unit[FD_NAME_SIZE];
    size_t size = fd_bracketed_unit(name, unit);
    while (size > 0 && name[size - 1] == ' ')
        size--;
    phrase bare;
    snprintf(bare.text, sizeof bare.text, "%.*s", (int)size, name);
    for (char *at = bare.text; *at != '\0'; at++)
        *at = (char)(*at == ' ' ? '_' : tolower((unsigned char)*at));
    return bare;
}

/* A label that is named like a change leaves its runs unchanged. But force_at_t1 is a measurement,
 * and so may any such label be in a tool that does not run the model. */
static void warn_of_near_change(const char *name, bool runs_model, place header)
{
    const phrase bare = bare_name(name);
    const phrase stem = stem_of(bare.text), meant = nearest_setting(bare.text, NULL);
    const phrase meant_stem = stem_of(meant.text);
    suggestion nearest = suggestion_for(stem.text);
    suggestion_weigh(&nearest, meant_stem.text);
    const column_description about = column_describe(stem.text);
    if (suggestion_is_close(&nearest) && !about.is_ours)
        warn_near_miss(name, meant.text, header);
    else if (runs_model && !is_output(about.role) && strcmp(stem.text, "overlap") != 0)
        warn_at(header, name,
                "this looks like a change, but has no effect, since %s is no parameter; "
                "--parameters lists them",
                stem.text);
}

void warn_of_near_misses(const column *columns, size_t count, const coordinate *coordinates,
                         place header)
{
    const bool lacks_t = columns_find(columns, count, "t") == NO_COLUMN;
    const bool energy = columns_find(columns, count, "wasted") != NO_COLUMN;
    for (const column *at = columns; at < columns + count; at++) {
        if (at->coordinate || at->role != ROLE_LABEL || is_statistic(at->name) ||
            is_loading_rate(at->name) || (energy && strcmp(at->name, "steps") == 0) ||
            strcasecmp(at->name, "speed") == 0)
            continue;
        size_t stem_size = 0;
        if (fd_change_of_value(bare_name(at->name).text, &stem_size) > 0) {
            warn_of_near_change(at->name, coordinates != NULL, header);
            continue;
        }
        suggestion nearest = weigh_settings(at->name, coordinates);
        if (lacks_t)
            suggestion_weigh(&nearest, "t");
        const bool close = suggestion_is_close(&nearest);
        suggestion_weigh(&nearest, "overlap"); /* overlap_um is less likely to be overlap0 */
        const char *meant = close ? nearest.name : parameter_within(at->name);
        if (close || (meant && columns_find(columns, count, meant) == NO_COLUMN))
            warn_near_miss(at->name, meant, header);
    }
}
