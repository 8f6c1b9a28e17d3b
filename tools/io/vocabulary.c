#include "io/vocabulary.h"

#include <ctype.h>
#include <strings.h>

#include "fit/fitted.h"
#include "master/density.h"
#include "master/exact_ratchet.h"
#include "master/master.h"
#include "model/cycle.h"
#include "simulate/state/snapshot.h"
#include "stats/cycle_bin.h"
#include "theory/meanfield.h"
#include "theory/passage.h"
#include "theory/ratchet.h"

const fd_output sample_columns[] = {{"fpt_sample_mean", "s"}, {"fpt_sample_sem", "s"}, {0}};

static const fd_output coordinates[] = {
    {"t", "s"}, {"overlap", "nm"}, {"sites", ""}, {"load", "pN"}, {"linkers0", ""}};
static const fd_output bookkeeping[] = {
    {"run", ""}, {"count", ""}, {"cycles", ""}, {"event", NULL}};

static const fd_output inferred[] = {{"infer_events", ""},
                                     {"infer_loglik", ""},
                                     {"infer_p", ""},
                                     {"infer_lifetime", "s"},
                                     {"infer_speed", "nm/s"}};

static const struct {
    const fd_output *columns;
    size_t count;
    column_role role;
} lists[] = {
    {coordinates, FD_COUNT(coordinates), ROLE_COORDINATE},
    {bookkeeping, FD_COUNT(bookkeeping), ROLE_RESULT},
    {fd_snapshot_outputs, FD_SNAPSHOT_COUNT, ROLE_RESULT},
    {fd_cycle_outputs, FD_CYCLE_COUNT, ROLE_RESULT},
    {fd_meanfield_outputs, FD_MF_COUNT, ROLE_RESULT},
    {fd_passage_outputs, FD_FPT_COUNT, ROLE_RESULT},
    {fd_minifilament_outputs, FD_MINI_COUNT, ROLE_RESULT},
    {sample_columns, FD_COUNT(sample_columns) - 1, ROLE_RESULT},
    {fd_ratchet_outputs, FD_PRED_COUNT, ROLE_RESULT},
    {fd_cycle_bin_outputs, FD_BIN_COUNT, ROLE_RESULT},
    {fd_fit_outputs, FD_FIT_COLUMNS, ROLE_RESULT},
    {fd_master_outputs, FD_ME_COUNT, ROLE_RESULT},
    {fd_exact_bin_outputs, FD_EXACT_BIN_COUNT, ROLE_RESULT},
    {inferred, FD_COUNT(inferred), ROLE_RESULT},
    {fd_density_outputs, FD_DENSITY_COUNT, ROLE_RESULT},
};

static const fd_output *own_columns;

void vocabulary_add(const fd_output *own)
{
    own_columns = own;
}

const char *statistic_suffix(const char *name)
{
    static const char *const suffixes[] = {"_mean", "_sd",  "_sem",   "_count",
                                           "_min",  "_max", "_median"};
    const char *suffix = strrchr(name, '_');
    if (!suffix || suffix == name)
        return NULL;
    for (size_t i = 0; i < FD_COUNT(suffixes); i++)
        if (strcasecmp(suffix, suffixes[i]) == 0)
            return suffix;
    return tolower((unsigned char)suffix[1]) == 'q' && isdigit((unsigned char)suffix[2]) ? suffix
                                                                                         : NULL;
}

const char *interval_suffix(const char *name)
{
    const char *suffix = strrchr(name, '_');
    return suffix && (strcasecmp(suffix, "_low") == 0 || strcasecmp(suffix, "_high") == 0) ? suffix
                                                                                           : NULL;
}

static bool take(const char *name, size_t size, const char *ours, const char *unit, fd_term *term)
{
    if (strncasecmp(name, ours, size) != 0 || ours[size] != '\0' || (size == 1 && *name != *ours))
        return false;
    memcpy(term->name, ours, size + 1);
    term->unit = unit;
    return true;
}

static column_role find_start(const char *name, size_t size, fd_term *term)
{
    for (size_t i = 0; i < fd_parameter_count; i++) {
        const fd_quantity *quantity = &fd_parameters[i].quantity;
        const char *unit = quantity->range->kind == FD_CHOICE ? NULL : quantity->unit;
        if (take(name, size, quantity->name, unit, term))
            return ROLE_PARAMETER;
    }
    for (const fd_output *own = own_columns; own && own->name; own++)
        if (take(name, size, own->name, own->unit, term))
            return ROLE_COORDINATE;
    for (size_t i = 0; i < FD_COUNT(lists); i++)
        for (size_t j = 0; j < lists[i].count; j++)
            if (take(name, size, lists[i].columns[j].name, lists[i].columns[j].unit, term))
                return lists[i].role;
    return ROLE_LABEL;
}

column_role vocabulary_find(const char *name, fd_term *term)
{
    const column_role role = find_start(name, strlen(name), term);
    const char *limit = interval_suffix(name), *suffix = limit ? limit : statistic_suffix(name);
    if (role != ROLE_LABEL || !suffix || strlen(name) >= sizeof term->name)
        return role;

    size_t size = (size_t)(suffix - name);
    const column_role stem = find_start(name, size, term);
    if (stem == ROLE_LABEL || !term->unit || (limit && stem != ROLE_PARAMETER))
        return ROLE_LABEL;
    do
        term->name[size] = (char)tolower((unsigned char)name[size]);
    while (name[size++] != '\0');
    if (strcasecmp(suffix, "_count") == 0)
        term->unit = "";
    return ROLE_RESULT;
}
