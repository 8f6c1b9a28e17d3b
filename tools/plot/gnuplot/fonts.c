/* Only gnuplot knows which fonts it can reach: a conda environment has its own. So it is asked to
 * draw the characters alone, as PostScript, in which the result can be read. */
#include "plot/gnuplot/fonts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/message.h"
#include "plot/gnuplot/process.h"

/* A missing character becomes a frame, which is the only stroke (S) on the page. Or it leaves the
 * page with no text (BT), not even the letter before it. */
static bool lacks_font(const char *characters, size_t size)
{
    char *script = allocate(size + 200, 1);
    snprintf(script, size + 200,
             "set terminal epscairo noenhanced font 'sans,10'; unset border; unset tics\n"
             "set label 'a%.*s' at screen 0.5, 0.5 center\nplot [0:1] [0:1] 2 notitle\n",
             (int)size, characters);
    const gnuplot_result drawn = run_gnuplot(script);
    const bool lacks = strstr(drawn.picture, "S Q\n") || !strstr(drawn.picture, "\nBT\n");
    free(drawn.picture);
    free(drawn.messages);
    free(script);
    return lacks;
}

static size_t character_size(const char *text)
{
    size_t size = 1;
    while ((text[size] & 0xc0) == 0x80)
        size++;
    return size;
}

void check_fonts(const char *script)
{
    /* Each character beyond ASCII once, and a letter that stands for the rest. */
    char *characters = allocate(strlen(script) + 2, 1), *end = characters;
    *end++ = 'a';
    for (const char *at = script; *at; at += character_size(at)) {
        if (at[0] == '\n' && at[1] == '#') {
            at += strcspn(at + 1, "\n");
        } else if ((unsigned char)*at >= 0xc0) {
            const size_t size = character_size(at);
            memcpy(end, at, size);
            if (strstr(characters, end) == end)
                end += size;
            else
                memset(end, 0, size);
        }
    }
    if (lacks_font(characters, strlen(characters)))
        for (const char *at = characters; *at; at += character_size(at))
            if (lacks_font(at, character_size(at)))
                fail(BAD_DATA,
                     "gnuplot has no font with the character '%.*s'; install one, or draw an .svg",
                     (int)character_size(at), at);
    free(characters);
}
