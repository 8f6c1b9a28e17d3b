#include "infer/unknowns.h"

#include "cli/arguments.h"

static bool law_has(fd_fitted_law law, const char *name)
{
    for (const char *const *own = fd_law_parameters(law); *own; own++)
        if (strcmp(name, *own) == 0)
            return true;
    return false;
}

size_t find_measured(const rows *table, const char *name)
{
    const size_t plain = rows_find(table, name);
    return plain != NO_COLUMN ? plain : header_statistic_of(&table->header, name, "mean");
}

static const char *advice_without_lifetimes(const rows *table, design asked, bool speeds)
{
    if (speeds)
        return "to fit the speeds of a motor, give --minifilament";
    if (rows_find(table, "kd") != NO_COLUMN)
        return "to turn kd into epsilon, give --affinity";
    return asked.minifilament ? "give --rename NAME=lifetime, or --rename NAME=speed"
                              : "give --rename NAME=lifetime for the column of lifetimes";
}

fd_fitted_law choose_law(const rows *table, design asked)
{
    const bool speeds = find_measured(table, "speed") != NO_COLUMN;
    const bool lifetimes = find_measured(table, "lifetime") != NO_COLUMN;
    if (!lifetimes && !(speeds && asked.minifilament))
        rows_require(table, "lifetime", advice_without_lifetimes(table, asked, speeds));
    if (!asked.minifilament)
        return asked.head ? FD_LAW_HEAD : FD_LAW_SLIP;
    const char *names = asked.fit;
    if (speeds && rows_find(table, "lifetime") != NO_COLUMN && !names)
        fail_at(rows_place(table), NULL,
                "the table has both lifetimes and speeds; choose with --fit head_off,x_catch or "
                "--fit v_walk,f_stall,alpha");
    if (speeds && lifetimes && names)
        return law_has(FD_LAW_HILL, argument_split(names, ',').first) ? FD_LAW_HILL : FD_LAW_CATCH;
    return speeds ? FD_LAW_HILL : FD_LAW_CATCH;
}

unknowns unknowns_named(const rows *table, fd_fitted_law law, const char *names)
{
    static const char *const data[] = {
        [FD_LAW_SLIP] = "without --head or --minifilament, lifetimes",
        [FD_LAW_HEAD] = "with --head, lifetimes",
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

bool unknowns_have(const unknowns *fitted, const char *name)
{
    for (size_t i = 0; i < fitted->count; i++)
        if (strcmp(fitted->at[i]->quantity.name, name) == 0)
            return true;
    return false;
}
