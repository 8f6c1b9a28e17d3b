#include "infer/unknowns.h"

#include "cli/arguments.h"

static bool law_has(fd_fitted_law law, const char *name)
{
    for (const char *const *own = fd_law_parameters(law); *own; own++)
        if (strcmp(name, *own) == 0)
            return true;
    return false;
}

size_t find_speeds(const rows *table)
{
    const size_t speed = rows_find(table, "speed");
    return speed != NO_COLUMN ? speed : rows_find(table, "speed_mean");
}

fd_fitted_law choose_law(const rows *table, bool minifilament, const char *names)
{
    const bool speeds = find_speeds(table) != NO_COLUMN;
    const bool lifetimes = rows_find(table, "lifetime") != NO_COLUMN;
    if (!speeds && rows_find(table, "kd") != NO_COLUMN)
        rows_require(table, "lifetime", "to turn kd into epsilon, give --affinity");
    if (!speeds)
        rows_require(table, "lifetime",
                     minifilament
                         ? "rename the column of lifetimes to lifetime, or of speeds to speed"
                         : "rename the column of lifetimes to lifetime");
    if (!minifilament) {
        rows_require(table, "lifetime", "to fit the speeds of a motor, give --minifilament");
        return FD_LAW_SLIP;
    }
    if (speeds && lifetimes && !names)
        fail_at(rows_place(table), NULL,
                "the table has both lifetimes and speeds; choose with --fit head_off,x_catch or "
                "--fit v_walk,f_stall,alpha");
    if (speeds && lifetimes)
        return law_has(FD_LAW_HILL, argument_split(names, ',').first) ? FD_LAW_HILL : FD_LAW_CATCH;
    return speeds ? FD_LAW_HILL : FD_LAW_CATCH;
}

unknowns unknowns_named(const rows *table, fd_fitted_law law, const char *names)
{
    static const char *const data[] = {
        [FD_LAW_SLIP] = "without --minifilament, lifetimes",
        [FD_LAW_CATCH] = "with --minifilament, lifetimes",
        [FD_LAW_HILL] = "speeds",
    };
    unknowns chosen = {0};
    name_list list = name_list_split("--fit", names);
    for (size_t i = 0; i < list.count; i++) {
        const char *name = list.at[i];
        if (!law_has(law, name))
            fail(BAD_USAGE, "--fit: %s can give %s, but not %s", data[law],
                 range_in_words(&(fd_range){.kind = FD_CHOICE, .choices = fd_law_parameters(law)})
                     .text,
                 name);
        if (rows_find(table, name) != NO_COLUMN)
            fail(BAD_USAGE, "--fit: %s is fixed by a column or by %s=; leave out one or the other",
                 name, name);
        chosen.at[chosen.count++] = fd_parameter_find(name);
    }
    name_list_free(&list);
    return chosen;
}

unknowns usual_unknowns(const rows *table, fd_fitted_law law, bool several_sites)
{
    const char *const *names = fd_law_parameters(law);
    unknowns chosen = {0};
    for (size_t i = 0; i < (law == FD_LAW_HILL || several_sites ? 3 : 2); i++)
        if (rows_find(table, names[i]) == NO_COLUMN)
            chosen.at[chosen.count++] = fd_parameter_find(names[i]);
    return chosen;
}
