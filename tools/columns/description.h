/* What the name of a column says: its role, its unit, its words and who writes it. Every tool asks
 * here. The columns are listed in catalogue.c, and header.h adds what a whole header shows. */
#ifndef COLUMNS_DESCRIPTION_H
#define COLUMNS_DESCRIPTION_H

#include "columns/catalogue.h"
#include "model/model.h"
#include "table/header/column_name.h"

typedef struct {
    column_role role;
    const char *unit;          /* empty for a pure number; NULL for words, or if it is not known */
    const char *words;         /* of the quantity, for figures; NULL if its name will do */
    const char *symbol;        /* in gnuplot's markup, or NULL */
    const column_owner *owner; /* NULL if the name has no owner's prefix */
    const fd_parameter *parameter; /* if the column is that parameter itself */
    bool is_ours;                  /* if not, the user named it, and it has no unit or words */
    bool is_plain;                 /* users may have a label of this name: see plain_columns */
    int change;                    /* 2 for t2 and motor_at_t2; else 0 */
    char name[FD_NAME_SIZE];       /* as the tools spell it; empty unless it is ours */
    char quantity[FD_NAME_SIZE];   /* force, for me_force, force_sem and me_force_ratio */
    char statistic[FD_NAME_SIZE];  /* sem, for force_sem and dose_sem; else empty */
} column_description;

/* Any case of letters will do, but T is not t. A plain word such as speed is the user's own, unless
 * this tool has claimed it. */
column_description column_describe(const char *name);

/* The same, where something shows that a plain word has our meaning. */
column_description column_describe_as_ours(const char *name);

/* Gives these plain words our meaning throughout this tool, with their statistics, so that the
 * reader converts their units. The list ends with NULL, and replaces any earlier one. Call it
 * before any input is opened. */
void columns_claim(const char *const *quantities);

/* The same for the words that --rename gives, since the user has chosen them for their meaning. */
void columns_claim_renamed(const fd_naming *naming);

/* The same for every plain word, and for errors such as force_err. */
void columns_claim_all(void);

/* Whether only a simulation or a theory of the dipole gives this column. */
bool column_is_computed(const column_description *about);

/* The reader's lookup: see fd_vocabulary. */
bool column_look_up(const char *name, fd_term *term);

/* Whether the column holds what came out, rather than what was set. */
static inline bool is_output(column_role role)
{
    return role >= ROLE_RESULT;
}

#endif
