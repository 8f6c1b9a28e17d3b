#include "io/column.h"

#include <strings.h>

#include "cli/spelling.h"

column column_named(const char *name, const coordinate *coordinates)
{
    const column_description known = column_describe(name);
    column about = {.name = name,
                    .role = known.role,
                    .unit = known.unit,
                    .source = NO_COLUMN,
                    .position = NO_COLUMN};
    about.parameter = fd_parameter_find(name);
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        if (strcmp(name, own->quantity.name) == 0)
            about.coordinate = own;
    about.quantity = about.parameter    ? &about.parameter->quantity
                     : about.coordinate ? &about.coordinate->quantity
                                        : NULL;
    return about;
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

const char *nearest_setting(const char *name, const coordinate *coordinates)
{
    return weigh_settings(name, coordinates).name;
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

void warn_of_near_misses(const column *columns, size_t count, const coordinate *coordinates,
                         place header)
{
    const bool lacks_t = columns_find(columns, count, "t") == NO_COLUMN;
    const bool energy = columns_find(columns, count, "wasted") != NO_COLUMN;
    for (const column *at = columns; at < columns + count; at++) {
        if (at->role != ROLE_LABEL || is_statistic(at->name) || is_loading_rate(at->name) ||
            (energy && strcmp(at->name, "steps") == 0))
            continue;
        suggestion nearest = weigh_settings(at->name, coordinates);
        if (lacks_t)
            suggestion_weigh(&nearest, "t");
        const bool close = suggestion_is_close(&nearest);
        suggestion_weigh(&nearest, "overlap"); /* overlap_um is less likely to be overlap0 */
        const char *meant = close ? nearest.name : parameter_within(at->name);
        if (close || (meant && columns_find(columns, count, meant) == NO_COLUMN))
            warn_at(header, at->name,
                    "this is not %s, and has no effect on the model; rename it if you meant %s",
                    meant, meant);
    }
}
