#include "cli/naming.h"

#include "cli/message.h"

/* Cuts off what stands before the next mark outside brackets, without the spaces around it. `*rest`
 * becomes NULL if there is no such mark. */
static const char *cut(char **rest, char mark)
{
    char *start = *rest + strspn(*rest, " "), *end = start;
    for (int depth = 0; *end != '\0' && (*end != mark || depth > 0); end++)
        depth += (strchr("([", *end) != NULL) - (strchr(")]", *end) != NULL);
    *rest = *end == mark ? end + 1 : NULL;
    while (end > start && end[-1] == ' ')
        end--;
    *end = '\0';
    return start;
}

static void check_new_name(const char *option_name, const char *name)
{
    if (*name == '\0' || strpbrk(name, "\t\r\n"))
        fail(BAD_USAGE, "%s: a name is empty, or holds a tab or a line end", option_name);
}

/* An old name runs to the =, so it may hold commas. */
void naming_add_renames(naming *given, char *text)
{
    fd_naming *wanted = &given->wanted;
    while (text) {
        const char *from = cut(&text, '=');
        if (!text || *from == '\0')
            fail(BAD_USAGE, "--rename: '%s' is not OLD=NEW", from);
        const char *to = cut(&text, ',');
        check_new_name("--rename", to);
        for (size_t i = 0; i < wanted->rename_count; i++)
            if (strcmp(from, wanted->renames[i].from) == 0)
                fail(BAD_USAGE, "--rename: %s is given twice", from);
        need_memory(FD_RESERVE(wanted->renames, given->capacity, wanted->rename_count + 1));
        wanted->renames[wanted->rename_count++] = (fd_rename){.from = from, .to = to};
    }
}

void naming_set_names(naming *given, char *text)
{
    fd_naming *wanted = &given->wanted;
    if (wanted->names)
        fail(BAD_USAGE, "--names is given twice; list the names with commas");
    wanted->names = allocate(strlen(text) + 1, sizeof *wanted->names);
    while (text) {
        const char *name = cut(&text, ',');
        check_new_name("--names", name);
        for (size_t i = 0; i < wanted->name_count; i++)
            if (strcmp(name, wanted->names[i]) == 0)
                fail(BAD_USAGE, "--names: %s is given twice", name);
        wanted->names[wanted->name_count++] = name;
    }
}

void naming_end_file(naming *given)
{
    const fd_naming *wanted = &given->wanted;
    if (given->files_left == 0 || --given->files_left > 0)
        return;
    for (size_t i = 0; i < wanted->rename_count; i++)
        if (!wanted->renames[i].used)
            warn_at(NOWHERE, NULL, "--rename: no table has a column '%s', so none is read as %s",
                    wanted->renames[i].from, wanted->renames[i].to);
    if (wanted->name_count > 0 && !wanted->names_used)
        warn_at(NOWHERE, NULL,
                "--names is not used, since no table lacks a header; --rename changes a header");
}

void naming_free(naming *given)
{
    free(given->wanted.renames);
    free(given->wanted.names);
}
