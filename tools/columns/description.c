/* A name is read as [OWNER_]QUANTITY[_at_tN][_STATISTIC]. */
#include "columns/description.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "columns/statistic.h"
#include "model/changes.h"

static const char *const *claimed;
static bool claims_all;
static const fd_naming *renamed;

void columns_claim(const char *const *quantities)
{
    claimed = quantities;
}

void columns_claim_all(void)
{
    claims_all = true;
}

void columns_claim_renamed(const fd_naming *naming)
{
    renamed = naming;
}

static void copy_name(char to[FD_NAME_SIZE], const char *from, size_t size)
{
    snprintf(to, FD_NAME_SIZE, "%.*s", (int)size, from);
}

/* For lifetime: lifetime, lifetime (ms) or lifetime_sem. */
static bool names_quantity(const char *name, const char *quantity)
{
    const size_t size = strlen(quantity);
    char bare[FD_NAME_SIZE];
    copy_name(bare, name, strcspn(name, " (["));
    return strncasecmp(bare, quantity, size) == 0 &&
           (bare[size] == '\0' || (statistic_of(bare) && strrchr(bare, '_') == bare + size));
}

static bool is_claimed(const char *quantity)
{
    for (const char *const *at = claimed; at && *at; at++)
        if (strcasecmp(quantity, *at) == 0)
            return true;
    return false;
}

static bool is_renamed(const char *quantity)
{
    for (size_t i = 0; renamed && i < renamed->rename_count; i++)
        if (names_quantity(renamed->renames[i].to, quantity))
            return true;
    return false;
}

static void add_to_name(char name[FD_NAME_SIZE], const char *ending)
{
    size_t size = strlen(name);
    for (; *ending != '\0' && size + 1 < FD_NAME_SIZE; ending++)
        name[size++] = (char)tolower((unsigned char)*ending);
    name[size] = '\0';
}

static bool same_name(const char *name, const char *ours)
{
    return strcasecmp(name, ours) == 0 && (ours[1] != '\0' || *name == *ours);
}

static const catalogue_entry *find_entry(const catalogue_entry *list, const char *name)
{
    while (list->name && !same_name(name, list->name))
        list++;
    return list->name ? list : NULL;
}

static const column_owner *find_owner(const char *name)
{
    const column_owner *longest = NULL;
    for (const column_owner *at = column_owners; at->prefix; at++)
        if (strncasecmp(name, at->prefix, strlen(at->prefix)) == 0 &&
            (!longest || strlen(at->prefix) > strlen(longest->prefix)))
            longest = at;
    return longest;
}

static column_description of_entry(const catalogue_entry *entry)
{
    const column_owner *owner = find_owner(entry->name);
    column_description about = {.role = entry->role,
                                .unit = entry->unit,
                                .words = entry->words,
                                .symbol = entry->symbol,
                                .owner = owner,
                                .is_ours = true};
    const char *quantity = !owner            ? entry->name
                           : owner->quantity ? owner->quantity
                                             : entry->name + strlen(owner->prefix);
    copy_name(about.name, entry->name, strlen(entry->name));
    copy_name(about.quantity, quantity, strlen(quantity));
    const catalogue_entry *shared = find_entry(plain_columns, quantity);
    if (!about.words && shared)
        about.words = shared->words;
    return about;
}

static column_description of_parameter(const fd_parameter *parameter)
{
    const fd_quantity *quantity = &parameter->quantity;
    const bool is_word = quantity->range->kind == FD_CHOICE;
    const catalogue_entry *shown = find_entry(parameter_words, quantity->name);
    const char *meaning = is_word ? NULL : quantity->meaning;
    column_description about = of_entry(&(catalogue_entry){.name = quantity->name,
                                                           .unit = is_word ? NULL : quantity->unit,
                                                           .role = ROLE_PARAMETER,
                                                           .words = shown ? shown->words : meaning,
                                                           .symbol = shown ? shown->symbol : NULL});
    about.parameter = parameter;
    return about;
}

static column_description of_listed(const char *name, bool with_plain)
{
    for (size_t i = 0; i < fd_parameter_count; i++)
        if (same_name(name, fd_parameters[i].quantity.name))
            return of_parameter(&fd_parameters[i]);
    const catalogue_entry *entry = find_entry(reserved_columns, name);
    if (entry)
        return of_entry(entry);
    entry =
        with_plain || is_claimed(name) || is_renamed(name) ? find_entry(plain_columns, name) : NULL;
    column_description about = entry ? of_entry(entry) : (column_description){0};
    about.is_plain = about.is_ours;
    return about;
}

static column_description of_theory(const char *name)
{
    const column_owner *owner = find_owner(name);
    if (!owner || !owner->is_theory || owner->quantity)
        return (column_description){0};
    column_description about = of_listed(name + strlen(owner->prefix), true);
    const bool is_predicted = about.role == ROLE_RESULT || strcmp(about.name, "overlap") == 0;
    if (!is_predicted || !about.unit || about.owner)
        return (column_description){0};
    about.role = ROLE_THEORY;
    about.owner = owner;
    about.is_plain = false;
    copy_name(about.name, owner->prefix, strlen(owner->prefix));
    add_to_name(about.name, about.quantity);
    return about;
}

/* The time of a change, t1, is a plain word. */
static column_description of_time_of_change(const char *name)
{
    column_description about =
        of_entry(&(catalogue_entry){name, "s", ROLE_PARAMETER, "time of change", NULL});
    about.is_plain = true;
    about.change = fd_change_of_time(name);
    return about;
}

static column_description of_change(const char *name)
{
    char lower[FD_NAME_SIZE] = "", changed[FD_NAME_SIZE];
    size_t stem = 0;
    add_to_name(lower, name);
    const int change = fd_change_of_value(lower, &stem);
    if (change == 0)
        return (column_description){0};
    copy_name(changed, name, stem);
    column_description about = of_listed(changed, true);
    if (!about.parameter && strcmp(about.unit ? about.unit : "", "uM") != 0)
        return (column_description){0}; /* only kd and concentration stand for parameters */
    add_to_name(about.name, name + stem);
    about.parameter = NULL;
    about.is_plain = false;
    about.change = change;
    return about;
}

static column_description of_stem(const char *name, bool with_plain)
{
    if (with_plain && fd_change_of_time(name) > 0)
        return of_time_of_change(name);
    column_description about = of_listed(name, with_plain);
    if (!about.is_ours)
        about = of_theory(name);
    return about.is_ours ? about : of_change(name);
}

/* The tools write only some statistics of each column. The others, such as force_err, are plain. */
static bool has_statistic(const column_description *stem, const statistic_type *type,
                          bool with_plain)
{
    if (type->role == ROLE_COMPARISON)
        return stem->role == ROLE_THEORY;
    const bool is_limit = strcmp(type->name, "low") == 0 || strcmp(type->name, "high") == 0;
    return stem->unit && (type->is_averaged || with_plain || (is_limit && stem->parameter) ||
                          (stem->owner && strcmp(type->name, "se") == 0));
}

static column_description of_statistic(const char *name, const statistic_type *type,
                                       bool with_plain)
{
    const char *suffix = strrchr(name, '_');
    char stem[FD_NAME_SIZE];
    copy_name(stem, name, (size_t)(suffix - name));
    char *inner = strrchr(stem, '_');
    const bool compares_spread =
        type->role == ROLE_COMPARISON && inner && strcmp(inner, "_sd") == 0;
    if (compares_spread) /* me_overlap_sd_ratio */
        *inner = '\0';
    column_description about = of_stem(stem, with_plain);
    if (compares_spread) {
        add_to_name(about.name, "_sd");
        add_to_name(about.quantity, "_sd");
    }

    if (about.is_ours && has_statistic(&about, type, with_plain)) {
        add_to_name(about.name, suffix);
        about.parameter = NULL;
        /* The mean of a theory over runs is that theory, and the spread it predicts is too. */
        const bool keeps_role = type->role == ROLE_RESULT && is_output(about.role);
        const bool is_predicted = about.role == ROLE_THEORY && strcmp(type->name, "sd") == 0;
        about.role = keeps_role || is_predicted ? about.role : type->role;
        if (type->role == ROLE_COMPARISON || type->role == ROLE_BOOKKEEPING)
            about.unit = "";
    } else if (type->role == ROLE_COMPARISON) {
        return (column_description){0};
    } else {
        about = (column_description){0};
        copy_name(about.quantity, stem, strlen(stem));
    }
    about.statistic[0] = '\0';
    add_to_name(about.statistic, suffix + 1);
    return about;
}

static column_description describe(const char *name, bool with_plain)
{
    column_description about = {0};
    if (strlen(name) < FD_NAME_SIZE) {
        about = of_stem(name, with_plain);
        if (!about.is_ours && statistic_of(name))
            about = of_statistic(name, statistic_of(name), with_plain);
    }
    if (about.quantity[0] == '\0')
        copy_name(about.quantity, name, strlen(name));
    return about;
}

column_description column_describe(const char *name)
{
    const bool is_time_of_change = name[0] == 't' && isdigit((unsigned char)name[1]);
    return describe(name, claims_all && !is_time_of_change);
}

column_description column_describe_as_ours(const char *name)
{
    return describe(name, true);
}

bool column_is_computed(const column_description *about)
{
    static const char *const simulated[] = {"motor_pull", "t_locked", "wasted", "omega_chi"};
    for (size_t i = 0; i < FD_COUNT(simulated); i++)
        if (about->is_ours && strcmp(about->quantity, simulated[i]) == 0)
            return true;
    return about->role == ROLE_THEORY && strcmp(about->owner->prefix, "infer_") != 0;
}

bool column_look_up(const char *name, fd_term *term)
{
    const column_description about = column_describe(name);
    const column_description ours = about.is_ours ? about : column_describe_as_ours(name);
    if (!about.is_ours && ours.role != ROLE_PARAMETER && !(ours.is_plain && *ours.unit != '\0'))
        return false;
    memcpy(term->name, ours.name, sizeof term->name);
    term->unit = ours.unit;
    if (fd_change_of_time(name) > 0)
        snprintf(term->partner, sizeof term->partner, "_at_%.2s", name);
    if (!about.is_ours)
        return false;
    term->setting = !is_output(about.role) || is_claimed(about.quantity);
    /* A measured table has none of these, but for a count that the tool expects, and has claimed.
     */
    const bool is_count = strcmp(about.name, "count") == 0 || strcmp(about.name, "cycles") == 0;
    term->computed =
        (column_is_computed(&about) || about.owner || is_count) && !is_claimed(about.quantity);
    return true;
}
