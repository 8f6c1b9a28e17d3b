#include "plot/gnuplot/picture.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/wait.h>

#include "base/array.h"
#include "cli/destination.h"
#include "cli/message.h"
#include "plot/gnuplot/fonts.h"
#include "plot/gnuplot/process.h"

/* The loader and the font libraries share gnuplot's standard error, with notices that do not touch
 * the figure. gnuplot's own complaints start in a few ways: the quote is that of a file's name. It
 * also warns that the C locale has no degree sign, which only its maps of the Earth use. */
static bool is_complaint(const char *line)
{
    static const char *const starts[] = {"line ", "\"", "warning", "enhanced text", "unable to"};
    for (size_t i = 0; i < FD_COUNT(starts); i++)
        if (strncasecmp(line, starts[i], strlen(starts[i])) == 0)
            return !strstr(line, "degree sign") && !strstr(line, "ld.so");
    return false;
}

/* Splits the messages into lines. `last` gets the last line, or "". */
static const char *first_complaint(char *messages, const char **last)
{
    *last = "";
    for (char *line = strtok(messages, "\n"); line; line = strtok(NULL, "\n")) {
        *last = line + strspn(line, " \t");
        if (is_complaint(*last))
            return *last;
    }
    return NULL;
}

/* gnuplot only warns when it drops a curve, so a warning is a failure too. */
static void check_messages(const gnuplot_result *drawn)
{
    const char *last, *complaint = first_complaint(drawn->messages, &last);
    if (WIFSIGNALED(drawn->status))
        fail(BAD_DATA, "gnuplot was killed: %s", strsignal(WTERMSIG(drawn->status)));
    if (WEXITSTATUS(drawn->status) != 0)
        fail(BAD_DATA, "gnuplot failed with status %d%s%.300s", WEXITSTATUS(drawn->status),
             *last ? ": " : "", last);
    if (complaint)
        fail(BAD_DATA, "gnuplot warned, so the figure may be wrong: %.300s", complaint);
    if (drawn->picture_size == 0)
        fail(BAD_DATA, "gnuplot drew nothing");
}

/* After an error, the graphics library stops writing without a word. */
static bool has_ending(const gnuplot_result *drawn, format kind)
{
    const char *ending = kind == PNG ? "IEND\xae\x42\x60\x82" : kind == PDF ? "%%EOF" : "</svg>";
    size_t size = drawn->picture_size;
    while (size > 0 && drawn->picture[size - 1] == '\n')
        size--;
    return size >= strlen(ending) &&
           memcmp(drawn->picture + size - strlen(ending), ending, strlen(ending)) == 0;
}

void deliver_picture(const char *script, format kind)
{
    const gnuplot_result drawn = run_gnuplot(script);
    check_messages(&drawn);
    if (kind != SVG) /* whose fonts are those of its viewer */
        check_fonts(script);
    if (!has_ending(&drawn, kind))
        fail(BAD_DATA, "gnuplot left the figure unfinished, after %zu bytes", drawn.picture_size);
    if (kind == SVG && strstr(drawn.picture, "]]>") && !strstr(drawn.picture, "<![CDATA["))
        fail(BAD_DATA, "gnuplot wrote ]]> into the SVG, which no viewer would then read");
    destination_write_bytes(drawn.picture, drawn.picture_size);
    free(drawn.picture);
    free(drawn.messages);
}
