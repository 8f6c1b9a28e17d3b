#include "plot/data/words.h"

#include <math.h>
#include <stdio.h>

#include "io/vocabulary.h"
#include "plot/data/sources.h"

typedef struct {
    const char *name, *words, *symbol;
} term;

/* A parameter that is not here has the words of the parameter table. */
static const term terms[] = {
    {"epsilon", "binding energy", "ε"},
    {"k_off", "unbinding rate", "k_{off}"},
    {"k_tether", "tether stiffness", "k_{tether}"},
    {"motor", "dipole", NULL},
    {"eta", "drag", "η"},
    {"overlap0", "initial overlap", NULL},
    {"x_slip", "slip-bond length", "x_{slip}"},
    {"x_catch", "catch-bond length", "x_{catch}"},
    {"v_walk", "unloaded speed", "v_{walk}"},
    {"f_stall", "stall force", "f_{stall}"},
    {"alpha", "Hill curvature", "α"},
    {"beta", "heads recruited by force", "β"},
    {"kd", "dissociation constant", "K_{d}"},
    {"t", "time", NULL},
    {"sites", "binding sites", NULL},
    {"linkers", "cross-linkers bound", NULL},
    {"linkers0", "cross-linkers bound at the start", NULL},
    {"locked", "chance of being locked", NULL},
    {"motor_bound", "motor bound", NULL},
    {"motor_pull", "motor's pull", NULL},
    {"density", "probability density", NULL},
    {"t_locked", "time locked", NULL},
    {"t_free", "time free", NULL},
    {"steps", "motor steps", NULL},
    {"work", "motor's work", NULL},
    {"stored", "stored energy", NULL},
    {"wasted", "wasted energy", NULL},
    {"unbind", "time to release", NULL},
    {"bind", "time to bind", NULL},
    {"free", "share of the time free", NULL},
    {"v_eff", "effective velocity", NULL},
    {"chi", "gain of a contraction", "χ"},
    {"xi", "loss of an extension", "ξ"},
    {"omega_chi", "rate of contractions", "ω_{χ}"},
    {"omega_xi", "rate of extensions", "ω_{ξ}"},
    {"short", "short-time asymptote", NULL},
    {"creep", "creep asymptote", NULL},
    {"long", "long-time asymptote", NULL},
    {"overlap_ss", "steady overlap", NULL},
    {"force_ss", "steady force", NULL},
    {"speed0", "initial speed", NULL},
    {"max_speed", "greatest speed", NULL},
    {"t_max_speed", "time of the greatest speed", NULL},
    {"exponent", "initial exponent", NULL},
    {"t_transition", "transition time", NULL},
    {"tau_ss", "relaxation time", NULL},
    {"tau_glassy", "glassy time", NULL},
};

static const term *term_for(const char *name)
{
    for (size_t i = 0; i < FD_COUNT(terms); i++)
        if (strcmp(name, terms[i].name) == 0)
            return &terms[i];
    return NULL;
}

label words_for(const variable *column)
{
    const char *name = column->is_ours ? source_stem(column->name) : column->name;
    const char *suffix = statistic_suffix(name);
    char stem[LABEL_SIZE];
    snprintf(stem, sizeof stem, "%.*s", (int)(suffix ? (size_t)(suffix - name) : strlen(name)),
             name);
    const term *known = column->is_ours ? term_for(stem) : NULL;
    const fd_parameter *parameter = column->is_ours ? fd_parameter_find(stem) : NULL;

    label text = {0};
    label_add(&text, "%s",
              known                                              ? known->words
              : parameter && !parameter->quantity.range->choices ? parameter->quantity.meaning
                                                                 : stem);
    if (known && known->symbol) {
        label_add(&text, " ");
        label_add_symbol(&text, stem, known->symbol);
    }
    if (suffix && strcmp(suffix, "_mean") != 0)
        label_add(&text, column->is_ours ? ", %s" : "_%s", suffix + 1);
    return text;
}

static void add_unit_symbol(label *text, const char *unit)
{
    label_add_symbol(text, unit, strcmp(unit, "um^3") == 0 ? "µm³" : unit);
}

void add_unit(label *text, const char *unit)
{
    if (!unit || *unit == '\0')
        return;
    label_add(text, " (");
    add_unit_symbol(text, unit);
    label_add(text, ")");
}

label words_with_unit(const variable *column)
{
    label text = words_for(column);
    add_unit(&text, column->unit);
    return text;
}

label value_in_words(const variable *column, double value)
{
    label text = {0};
    if (isnan(value))
        label_add(&text, "NA");
    else if (column->is_text)
        label_add(&text, "%s", variable_word(column, value));
    else if (variable_is(column, "motor") && (value == 0 || value == 1))
        label_add(&text, value == 0 ? "passive" : "active");
    else if (value == INFINITY)
        label_add_symbol(&text, "inf", "∞");
    else
        label_add(&text, "%.*g", digits_shown(value), value);
    return text;
}

static label setting_in_words(const variable *column, double value)
{
    const label shown = value_in_words(column, value);
    if (variable_is(column, "motor") || (column->is_text && !column->parameter))
        return shown;

    const term *known = column->is_ours ? term_for(column->name) : NULL;
    label text = {0};
    if (known && known->symbol)
        label_add_symbol(&text, column->name, known->symbol);
    else
        label_add(&text, "%s", column->name);
    label_add(&text, " = ");
    label_add_symbol(&text, shown.plain, shown.rich);
    const char *unit = column->unit && isfinite(value) ? column->unit : "";
    if (*unit) {
        unit += strncmp(unit, "1/", 2) == 0; /* 10 /s */
        label_add(&text, " ");
        add_unit_symbol(&text, unit);
    }
    return text;
}

label row_in_words(const variable_list *columns, size_t row)
{
    label text = {0};
    for (size_t i = 0; i < columns->count; i++) {
        const double value = columns->at[i]->values[row];
        const label setting = setting_in_words(columns->at[i], value);
        if (!isnan(value))
            label_join(&text, &setting);
    }
    if (columns->count > 0 && label_is_empty(&text))
        label_add(&text, "no %s", columns->at[0]->name);
    return text;
}

label names_of(const variable_list *columns)
{
    label text = {0};
    for (size_t i = 0; i < columns->count; i++)
        label_add(&text, "%s%s", i > 0 ? "," : "", columns->at[i]->name);
    return text;
}
