#include "table/header/rename.h"

#include <ctype.h>

#include "table/header/units.h"

/* An old name in two parts, such as "dwell" and "ms". */
typedef struct {
    size_t stem;             /* the count of bytes before the unit */
    char unit[FD_NAME_SIZE]; /* empty if it has none */
    bool guessed;            /* the unit has no brackets */
} old_name;

/* The last brackets count, as in "Force (bead 1) (pN)", and may hold others, as 1/(M s) does. */
static old_name split_at_brackets(const char *cell)
{
    const size_t length = strlen(cell);
    old_name old = {.stem = length};
    size_t start = length;
    for (int depth = 0; start > 0 && (start == length || depth > 0);) {
        start--;
        depth += (strchr(")]", cell[start]) != NULL) - (strchr("([", cell[start]) != NULL);
    }
    if (start + 1 < length && fd_bracketed_unit(cell + start, old.unit) == 0)
        old.stem = start;
    return old;
}

/* Without brackets, as in dwell_ms, an ending is a unit only if it suits the new column. */
static old_name split(const char *cell, const fd_column_name *wanted)
{
    old_name old = split_at_brackets(cell);
    const char *ours = wanted->known ? wanted->term.unit : NULL;
    for (size_t stem = 1; ours && *old.unit == '\0' && stem < old.stem; stem++) {
        char ending[FD_NAME_SIZE];
        if (fd_run_in_unit(cell, stem, ours, ending) && fd_unit_respell(ending, ours, old.unit)) {
            old.stem = stem;
            old.guessed = true;
        }
    }
    while (old.stem > 0 && strchr(" _", cell[old.stem - 1]))
        old.stem--;
    return old;
}

static int folded(char letter)
{
    return letter == ' ' ? '_' : tolower((unsigned char)letter);
}

/* 2 for the same bytes, 1 if only the case or a space for an underscore differs, and else 0. But T
 * is not t. */
static int likeness(const char *typed, const char *cell, size_t size)
{
    if (strlen(typed) != size)
        return 0;
    for (size_t i = 0; i < size; i++)
        if (folded(typed[i]) != folded(cell[i]))
            return 0;
    return memcmp(typed, cell, size) == 0 ? 2 : size > 1;
}

/* The higher the better, and 0 for no match. A whole cell beats one without its unit. */
static int match(const fd_rename *rename, const char *cell, const fd_vocabulary *vocabulary)
{
    const fd_column_name wanted = fd_column_name_read(rename->to, vocabulary);
    const int whole = likeness(rename->from, cell, strlen(cell));
    return whole > 0 ? 2 + whole : likeness(rename->from, cell, split(cell, &wanted).stem);
}

/* The rename that matches a cell best, or NULL. It must not match one of the `rivals` better. */
static fd_rename *find(const char *cell, const fd_record *rivals, const fd_vocabulary *vocabulary)
{
    const fd_naming *naming = vocabulary->naming;
    fd_rename *found = NULL;
    int best = 0;
    for (size_t i = 0; naming && i < naming->rename_count; i++) {
        fd_rename *rename = &naming->renames[i];
        int score = match(rename, cell, vocabulary);
        for (size_t j = 0; score > best && j < rivals->filled; j++)
            if (match(rename, fd_record_cell(rivals, j), vocabulary) > score)
                score = 0;
        if (score > best) {
            best = score;
            found = rename;
        }
    }
    return found;
}

bool fd_is_renamed(const char *cell, const fd_vocabulary *vocabulary)
{
    return find(cell, &(fd_record){0}, vocabulary) != NULL;
}

/* The unit that is to follow the new name: none if that has its own, or if it is a label for which
 * the user has typed the whole old name. False if the two names disagree on the unit. */
static bool carry_unit(old_name *old, const fd_column_name *wanted, bool typed_whole)
{
    const char *ours = wanted->known && wanted->term.unit ? wanted->term.unit : "";
    const double factor = old->guessed || *old->unit == '\0' ? 0 : fd_unit_factor(old->unit, ours);
    const bool stated = *wanted->unit != '\0';
    if (stated && factor != 0 && factor != fd_unit_factor(wanted->unit, ours))
        return false;
    if (stated || (typed_whole && !wanted->known))
        *old->unit = '\0';
    return true;
}

/* A unit elsewhere in the old name, as in dwell_ms_corrected or DwellMs, is too unsure to convert
 * by. The first word is no unit, as min_dwell shows, and nor is a single letter. */
static void warn_of_inner_unit(const char *cell, const fd_term *term, uint64_t line,
                               const fd_vocabulary *vocabulary)
{
    static const char gaps[] = " _.,;:()[]<>{}";
    for (const char *at = cell + (*cell != '\0'); *at != '\0'; at++) {
        const size_t size = strcspn(at, gaps);
        const bool follows_gap = strchr(gaps, at[-1]) != NULL;
        const bool follows_word = islower((unsigned char)at[-1]) && isupper((unsigned char)*at);
        if (size < 2 || size >= FD_NAME_SIZE || !(follows_gap || follows_word))
            continue;
        char word[FD_NAME_SIZE] = "";
        memcpy(word, at, size);
        for (size_t i = 0; i < size && fd_unit_factor(word, term->unit) == 0; i++)
            word[i] = (char)tolower((unsigned char)word[i]);
        const double factor = fd_unit_factor(word, term->unit);
        if (factor == 0 || factor == 1)
            continue;
        fd_fault warning;
        fd_fault_set(&warning, line, cell, "read in %s; if it is in %s, rename it to '%s (%s)'",
                     term->unit, word, term->name, word);
        vocabulary->warn(&warning);
        return;
    }
}

static bool add_renamed(fd_record *renamed, const char *cell, const fd_rename *rename,
                        const fd_vocabulary *vocabulary, fd_fault *fault)
{
    const fd_column_name wanted = fd_column_name_read(rename->to, vocabulary);
    old_name old = split(cell, &wanted);
    if (!carry_unit(&old, &wanted, strlen(rename->from) > old.stem))
        return fd_fault_set(fault, renamed->line, NULL,
                            "--rename: '%.100s' and '%.100s' have different units", cell,
                            rename->to);
    if (old.guessed && *old.unit != '\0' && fd_unit_factor(old.unit, wanted.term.unit) != 1) {
        fd_fault warning;
        fd_fault_set(&warning, renamed->line, cell, "read as %s, given in %s", wanted.term.name,
                     old.unit);
        vocabulary->warn(&warning);
    }
    if (wanted.known && wanted.term.unit && *old.unit == '\0' && *wanted.unit == '\0')
        warn_of_inner_unit(cell, &wanted.term, renamed->line, vocabulary);
    fd_text name = {0};
    fd_text_add(&name, rename->to);
    if (*old.unit != '\0') {
        fd_text_add(&name, " (");
        fd_text_add(&name, old.unit);
        fd_text_put(&name, ')');
    }
    fd_record_add(renamed, fd_text_string(&name) ? name.bytes : "");
    renamed->text.failed |= name.failed;
    fd_text_free(&name);
    return true;
}

bool fd_rename_columns(fd_record *names, const fd_vocabulary *vocabulary, fd_fault *fault)
{
    fd_record renamed = {.line = names->line, .indent = names->indent, .extent = names->extent};
    bool good = true;
    for (size_t i = 0; good && i < names->count; i++) {
        const char *cell = fd_record_cell(names, i);
        fd_rename *rename = find(cell, names, vocabulary);
        if (rename) {
            rename->used = true;
            good = add_renamed(&renamed, cell, rename, vocabulary, fault);
        } else {
            fd_record_add(&renamed, cell);
        }
    }
    fd_record_free(names);
    *names = renamed;
    return good && (!renamed.text.failed || fd_fault_memory(fault));
}
