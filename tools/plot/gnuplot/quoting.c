#include "plot/gnuplot/quoting.h"

#include <string.h>

/* Backquotes and macros are replaced before a line is parsed, and escapes after. Versions differ in
 * how many digits they take for an octal escape that starts with 0, so the string ends after one,
 * and a dot joins the rest to it. */
static void write_byte(FILE *script, char byte)
{
    if (byte == '\\' || byte == '"')
        fprintf(script, "\\%c", byte);
    else if (byte == '\n')
        fputs("\\n", script);
    else if (byte == '`' || byte == '@')
        fprintf(script, "\\%o", (unsigned)byte);
    else if ((unsigned char)byte < ' ')
        fprintf(script, "\\%03o\".\"", (unsigned)byte);
    else
        fputc(byte, script);
}

void write_string(FILE *script, const char *text)
{
    write_drawn(script, &(page_setup){.format = TEXT}, text);
}

/* The svg terminal leaves an escaped & bare, and ]]> too, and neither is XML. And some readers of
 * SVG drop a space after a subscript, unless it is a no-break one. */
void write_drawn(FILE *script, const page_setup *page, const char *text)
{
    fputc('"', script);
    for (const char *at = text; *at; at++) {
        const bool follows_subscript = at > text + 1 && at[-1] == '}' && !strchr("\\{", at[-2]);
        if (page->format == SVG && *at == '&')
            fputs("&amp;", script);
        else if (page->format == SVG && *at == '>' && at > text && at[-1] == ']')
            fputs("\\\\&gt;", script);
        else if (page->format == SVG && *at == ' ' && follows_subscript)
            fputs("\u00a0", script);
        else
            write_byte(script, *at);
    }
    fputc('"', script);
}
