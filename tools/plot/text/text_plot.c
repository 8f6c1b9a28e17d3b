/* gnuplot's dumb terminal will not do: it has no fills, and picks characters for lines and bars
 * that a legend cannot name. */
#include "plot/text/text_plot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/message.h"
#include "plot/figure/canvas.h"
#include "plot/figure/ranges.h"
#include "plot/gnuplot/style.h"

typedef struct {
    char bytes[5]; /* of UTF-8; none for a blank */
    int colour;
} character;

/* Line 0 is at the bottom, as in the layout. */
typedef struct {
    character *at;
    int width, height;
} screen;

/* What lies off the screen is left out. */
static void put_text(const screen *shown, double column, double line, const char *text, int colour)
{
    int x = (int)floor(column), y = (int)floor(line);
    for (size_t size; *text; text += size, x++) {
        for (size = 1; size < 4 && (text[size] & 0xc0) == 0x80;)
            size++;
        if (x < 0 || x >= shown->width || y < 0 || y >= shown->height)
            continue;
        character *there = &shown->at[y * shown->width + x];
        *there = (character){.colour = colour};
        memcpy(there->bytes, text, *text == ' ' ? 0 : size);
    }
}

/* Text that would run off a side is moved in. */
static void put_centred(const screen *shown, double column, double line, const char *text)
{
    const double width = text_width(&(page_setup){.format = TEXT}, text);
    put_text(shown, fmax(0, fmin(floor(column) - floor(width / 2), shown->width - width)), line,
             text, BLACK);
}

static size_t count_tics(const axis *along, const tics *marks)
{
    return along->categories ? along->category_count : marks->count;
}

static const char *tic_text(const axis *along, const tics *marks, size_t index)
{
    return along->categories ? along->categories[index].plain : marks->plain[index];
}

static double tic_share(const axis *along, const tics *marks, size_t index)
{
    return axis_share(along, along->categories ? (double)index : marks->at[index]);
}

static void put_axes(const screen *shown, const panel *where, const layout *placed, box inner)
{
    for (int line = (int)inner.bottom; line <= (int)inner.top; line++)
        put_text(shown, inner.left, line, "|", BLACK);
    for (int column = (int)inner.left; column <= (int)inner.right; column++)
        put_text(shown, column, inner.bottom, column == (int)inner.left ? "+" : "-", BLACK);

    const tics across = tics_across(placed, &where->x), upward = tics_upward(placed, &where->y);
    for (size_t i = 0; i < count_tics(&where->x, &across); i++) {
        const double column =
            inner.left + round(tic_share(&where->x, &across, i) * (inner.right - inner.left));
        put_text(shown, column, inner.bottom, "+", BLACK);
        put_centred(shown, column, inner.bottom - 1, tic_text(&where->x, &across, i));
    }
    for (size_t i = 0; i < count_tics(&where->y, &upward); i++) {
        const char *text = tic_text(&where->y, &upward, i);
        const double line =
            inner.bottom + round(tic_share(&where->y, &upward, i) * (inner.top - inner.bottom));
        put_text(shown, inner.left, line, "+", BLACK);
        put_text(shown, inner.left - 1 - text_width(&placed->page, text), line, text, BLACK);
    }

    /* Text cannot be turned, so the vertical axis is named above the panel. */
    label heading = where->colour.words;
    label_add(&heading, "%s%s", where->colour.name ? " over " : "", where->y.words.plain);
    label_join(&heading, &where->title);
    put_text(shown, inner.left - placed->left, inner.top + 1, heading.plain, BLACK);
    put_centred(shown, (inner.left + inner.right) / 2, inner.bottom - 2, where->x.words.plain);
}

static void put_data(const screen *shown, const panel *where, box inner)
{
    const canvas grid =
        canvas_of(where, (int)(inner.right - inner.left), (int)(inner.top - inner.bottom));
    for (int line = 0; line <= grid.height; line++) {
        for (int column = 0; column <= grid.width; column++) {
            const spot *at = canvas_at(&grid, column, line);
            if (at->character > ' ')
                put_text(shown, inner.left + column, inner.bottom + line,
                         (char[]){at->character, '\0'}, at->colour);
        }
    }
    free(grid.spots);
}

static void put_shades(const screen *shown, const axis *colour, box inner)
{
    for (int shade = 0; shade < SHADE_COUNT; shade++) {
        char text[48];
        snprintf(text, sizeof text, "%c from %.3g", SHADES[shade],
                 axis_value(colour, (double)shade / SHADE_COUNT));
        put_text(shown, inner.right + 3, inner.top - (SHADE_COUNT - 1 - shade), text, BLACK);
    }
}

static void put_legend(const screen *shown, const legend *key, const layout *placed)
{
    for (size_t i = 0; i < key->count; i++) {
        const pen used = key->entries[i].pen;
        const bool means_bars = used.colour == GREY && used.has_errors && used.mark != LINE;
        const char middle = (char)(means_bars ? '|' : character_of(used));
        const char side = (char)(is_line(used.mark) && used.mark != JOINED_POINTS ? middle : ' ');
        const double line = placed->legend_y - (double)i;
        put_text(shown, placed->legend_x, line, (char[]){side, middle, side, '\0'}, used.colour);
        put_text(shown, placed->legend_x + 4, line, key->entries[i].words.plain, BLACK);
    }
}

static void put_title(const screen *shown, label title)
{
    int line = shown->height - 1;
    for (char *text = strtok(title.plain, "\n"); text; text = strtok(NULL, "\n"))
        put_centred(shown, shown->width / 2.0, line--, text);
}

/* From 16 on, a terminal's 256 colours are a cube with six levels of red, green and blue. */
static long terminal_colour(int series, size_t colour_count)
{
    const unsigned rgb = colour_of((pen){.mark = POINTS, .colour = series}, colour_count);
    long code = 0;
    for (int shift = 16; shift >= 0; shift -= 8)
        code = 6 * code + lround(fmax(0, (rgb >> shift & 0xff) - 55.0) / 40);
    return 16 + code;
}

/* With a `colour_count` of 0 the line is plain text. */
static void write_line(FILE *output, const character *line, int width, size_t colour_count)
{
    while (width > 0 && !line[width - 1].bytes[0])
        width--;
    for (const character *at = line; at < line + width; at++) {
        if (colour_count > 0 && at->bytes[0] && at->colour >= 0)
            fprintf(output, "\033[38;5;%ldm%s\033[39m", terminal_colour(at->colour, colour_count),
                    at->bytes);
        else
            fputs(at->bytes[0] ? at->bytes : " ", output);
    }
    fputc('\n', output);
}

void write_text_plot(FILE *output, const figure *drawn, const legend *key, const layout *placed)
{
    const int width = (int)placed->page.width, height = (int)placed->page.height;
    const screen shown = {allocate((size_t)width * (size_t)height, sizeof(character)), width,
                          height};
    for (size_t i = 0; i < drawn->panel_count; i++) {
        const panel *where = &drawn->panels[i];
        const box inner = panel_box(placed, i);
        put_axes(&shown, where, placed, inner);
        put_data(&shown, where, inner);
        if (where->colour.name)
            put_shades(&shown, &where->colour, inner);
    }
    put_title(&shown, placed->title);
    put_legend(&shown, key, placed);
    for (int line = height - 1; line >= 0; line--)
        write_line(output, &shown.at[line * width], width,
                   placed->page.has_colour ? drawn->colour_count : 0);
    free(shown.at);
}
