/* The steps are those of lay_out: a grid of panels, the size of the page, the title's lines,
 * margins with room for the tics, and last the legend, inside a panel if one has a clear corner. */
#include "plot/figure/layout.h"

#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "cli/message.h"
#include "plot/figure/canvas.h"

/* The least height of a panel of text, in lines, and the width of a legend's sample. */
enum { MIN_TEXT_LINES = 11, TEXT_SAMPLE = 5 };

/* The characters in a line that have room for two panels. */
enum { WIDE_TERMINAL = 110 };

/* The share of a page's width that a legend may take from the panels. */
static const double MAX_LEGEND_SHARE = 0.45;

/* The cells a side of the grid on which a clear place for the legend is sought. */
enum { CLEARANCE_GRID = 150 };

/* In inches: one of several panels, and one of three or more side by side. */
static const double PANEL_WIDTH = 4.2, PANEL_HEIGHT = 3, NARROW_PANEL_WIDTH = 3.5;

/* The room for a margin or a gap: lines of text in a picture, and characters in a terminal. */
static double room(const layout *placed, double lines, double characters)
{
    return placed->page.format == TEXT ? characters : lines * line_height(&placed->page);
}

static double label_width(const layout *placed, const label *text)
{
    return text_width(&placed->page, text_for(&placed->page, text));
}

box panel_box(const layout *placed, size_t index)
{
    const size_t row = index / placed->columns, column = index % placed->columns;
    double width = (placed->page.width - placed->legend_width) / (double)placed->columns;
    double height =
        (placed->page.height - placed->title_height - placed->legend_height) / (double)placed->rows;
    if (placed->page.format == TEXT) {
        width = floor(width);
        height = floor(height);
    }
    const double left = (double)column * width;
    const double top = placed->page.height - placed->title_height - (double)row * height;
    return (box){left + placed->left, left + width - placed->right, top - height + placed->bottom,
                 top - placed->top};
}

static double widest(const layout *placed, const axis *along, const tics *marks)
{
    double width = 0;
    for (size_t i = 0; i < along->category_count; i++)
        width = fmax(width, label_width(placed, &along->categories[i]));
    for (size_t i = 0; !along->categories && i < marks->count; i++)
        width =
            fmax(width, text_width(&placed->page,
                                   placed->page.format == TEXT ? marks->plain[i] : marks->rich[i]));
    return width;
}

tics tics_across(const layout *placed, const axis *along)
{
    if (along->categories)
        return (tics){.are_slanted = placed->slant > 0};
    const box first = panel_box(placed, 0);
    const tics dense = tics_for(along, 9);
    const double spacing = widest(placed, along, &dense) + room(placed, 1.3, 4);
    return tics_for(along, fmax(2.5, fmin(9, (first.right - first.left) / spacing)));
}

tics tics_upward(const layout *placed, const axis *along)
{
    const box first = panel_box(placed, 0);
    return tics_for(along, fmax(3, fmin(8, (first.top - first.bottom) / room(placed, 1.7, 2.2))));
}

static void choose_grid(layout *placed, const figure *drawn)
{
    const size_t count = drawn->panel_count, facets = count / drawn->quantity_count;
    if (placed->page.format == TEXT)
        placed->columns =
            count > (drawn->has_ratios ? 2 : 1) && placed->page.width >= WIDE_TERMINAL ? 2 : 1;
    else if (drawn->has_ratios)
        placed->columns = count / 2;
    else if (drawn->quantity_count > 1 && facets > 1 && facets <= 4)
        placed->columns = facets;
    else if (placed->page.height > placed->page.width ||
             placed->page.pixels[1] > placed->page.pixels[0])
        placed->columns = count <= 3 ? 1 : count <= 8 ? 2 : 3;
    else
        placed->columns = count <= 3 ? count : count == 4 ? 2 : count <= 9 ? 3 : 4;
    placed->rows = (count + placed->columns - 1) / placed->columns;
}

static void choose_size(layout *placed, bool has_ratios, double legend_height)
{
    const double rows = (double)placed->rows, columns = (double)placed->columns;
    const bool is_alone = rows * columns == 1;
    if (placed->page.format == TEXT)
        placed->page.height =
            fmax(placed->page.height, fmax(legend_height + 3, rows * MIN_TEXT_LINES + 1));
    else
        placed->page = page_sized(
            placed->page,
            columns == 1 && (is_alone || has_ratios)
                ? USUAL_WIDTH
                : columns * (columns > 2 ? NARROW_PANEL_WIDTH : PANEL_WIDTH),
            fmax(is_alone ? USUAL_HEIGHT : rows * PANEL_HEIGHT + 0.2, legend_height + 0.6));
}

/* Breaks the title into lines that fit: after a comma if it can, so that a value keeps its unit. */
static void wrap_title(layout *placed, const label *title)
{
    const bool is_text = placed->page.format == TEXT;
    char *line = is_text ? placed->title.plain : placed->title.rich, *space = NULL;
    double lines = !label_is_empty(title);
    placed->title = *title;
    for (char *at = line, ending = ' '; ending != '\0'; at++) {
        if (*at != ' ' && *at != '\0')
            continue;
        ending = *at;
        *at = '\0';
        const double width = text_width(&placed->page, line);
        *at = ending;
        if (space && width > 0.85 * placed->page.width) {
            *space = '\n';
            at = space;
            line = space + 1;
            space = NULL;
            ending = ' ';
            lines++;
            continue;
        }
        placed->title_width = fmax(placed->title_width, width);
        if (at > line && (!space || space[-1] != ',' || at[-1] == ','))
            space = at;
    }
    placed->title_height = lines > 0 ? room(placed, lines + 0.4, lines) : 0;
}

/* Whether the names along an axis have room side by side. */
static bool names_fit(const layout *placed, const axis *x)
{
    const box first = panel_box(placed, 0);
    return !x->categories ||
           (widest(placed, x, NULL) + room(placed, 0.4, 1)) * (double)x->category_count <=
               first.right - first.left;
}

static void choose_margins(layout *placed, const figure *drawn)
{
    const bool has_titles = !label_is_empty(&drawn->panels[drawn->panel_count - 1].title);
    const axis *x = &drawn->panels->x;
    /* In a terminal the quantity is written above its axis. */
    placed->top = room(placed, has_titles ? 1.9 : 0.9, 2);
    placed->bottom = room(placed, label_is_empty(&x->words) ? 1 : 3.3, 2);
    placed->right = room(placed, 1.2, 3);
    for (const panel *where = drawn->panels; where < drawn->panels + drawn->panel_count; where++) {
        const tics marks = tics_upward(placed, &where->y);
        placed->left = fmax(placed->left, widest(placed, &where->y, &marks) + room(placed, 2.9, 1));
        if (where->colour.name) {
            const tics colours = tics_upward(placed, &where->colour);
            placed->right = fmax(placed->right,
                                 widest(placed, &where->colour, &colours) + room(placed, 4.6, 22));
        }
    }
    if (x->categories && placed->page.format != TEXT) {
        const bool fit = names_fit(placed, x);
        placed->slant = fit ? 0 : 0.71 * widest(placed, x, NULL);
        placed->bottom += placed->slant;
        /* The first name reaches out to the left. */
        placed->left = fmax(placed->left, fit ? 0 : 0.71 * label_width(placed, x->categories));
    }
}

/* Takes a corner of a panel if one is clear, and else a place along a side. */
static bool place_legend_inside(layout *placed, const figure *drawn, double width, double height)
{
    static const double anchors[][2] = {
        {0, 1},    {1, 1},    {1, 0},    {0, 0},    {1, 0.5},  {0, 0.5},  {0.5, 1},  {0.5, 0},
        {1, 0.75}, {0, 0.75}, {1, 0.25}, {0, 0.25}, {0.25, 1}, {0.75, 1}, {0.25, 0}, {0.75, 0}};
    const double gap_x = room(placed, 0.6, 2), gap_y = room(placed, 0.35, 1);
    size_t best = FD_COUNT(anchors);
    for (size_t index = 0; index < drawn->panel_count; index++) {
        const box inner = panel_box(placed, index);
        const double across = inner.right - inner.left, up = inner.top - inner.bottom;
        const double share_x = (width + 2 * gap_x) / across, share_y = (height + 2 * gap_y) / up;
        if (!(share_x > 0 && share_x <= 1 && share_y > 0 && share_y <= 1))
            return false;
        const canvas grid = canvas_of(&drawn->panels[index], CLEARANCE_GRID, CLEARANCE_GRID);
        for (size_t i = 0; i < best; i++) {
            const double left = anchors[i][0] * (1 - share_x),
                         bottom = anchors[i][1] * (1 - share_y);
            if (canvas_is_clear(&grid, left, left + share_x, bottom, bottom + share_y)) {
                best = i;
                placed->legend_x = inner.left + left * across + gap_x;
                placed->legend_y = inner.bottom + (bottom + share_y) * up - gap_y;
            }
        }
        free(grid.spots);
    }
    return best < FD_COUNT(anchors);
}

static bool panels_have_room(const layout *placed)
{
    const box first = panel_box(placed, 0);
    return first.right - first.left >= room(placed, 4, 12) &&
           first.top - first.bottom >= room(placed, 3, 4);
}

/* A terminal can always take more lines. There legend_y is the first line, and not its top. */
static bool place_legend_below(layout *placed, double width, double height)
{
    layout below = *placed;
    below.legend_height = height + room(placed, 0.4, 0);
    below.legend_y = below.legend_height - room(placed, 0, 1);
    below.legend_x = fmin(placed->left, placed->page.width - width);
    below.page.height += placed->page.format == TEXT ? height : 0;
    const bool fits = below.legend_x >= 0 && panels_have_room(&below);
    if (fits)
        *placed = below;
    return fits;
}

/* An empty place in the grid will do. Otherwise the page grows, if its size is ours to choose. If
 * not, a wide legend goes under the panels. */
static void place_legend_outside(layout *placed, const figure *drawn, bool may_grow, double width,
                                 double height)
{
    const box spare = panel_box(placed, drawn->panel_count);
    if (drawn->panel_count < placed->rows * placed->columns && width <= spare.right - spare.left &&
        height <= spare.top - spare.bottom + placed->bottom) {
        placed->legend_x = spare.left;
        placed->legend_y = spare.top;
        return;
    }
    if (!may_grow && width > MAX_LEGEND_SHARE * placed->page.width &&
        place_legend_below(placed, width, height))
        return;
    placed->legend_width = width + room(placed, 0.4, 1);
    placed->page.width += may_grow ? placed->legend_width : 0;
    choose_margins(placed, drawn);
    placed->legend_x = placed->page.width - placed->legend_width;
    placed->legend_y = panel_box(placed, 0).top;
}

/* The name of an axis is centred on it, so the nearer edge of the page limits its length. */
static bool runs_off(const layout *placed, const label *name, double middle, double extent)
{
    return label_width(placed, name) / 2 > fmin(middle, extent - middle);
}

static void warn_of_cut_text(const layout *placed, const figure *drawn)
{
    const page_setup *page = &placed->page;
    const label *cut = placed->title_width > page->width ? &drawn->title : NULL;
    for (size_t i = 0; i < drawn->panel_count && page->format != TEXT; i++) {
        const panel *where = &drawn->panels[i];
        const box inner = panel_box(placed, i);
        if (runs_off(placed, &where->x.words, (inner.left + inner.right) / 2, page->width))
            cut = &where->x.words;
        if (runs_off(placed, &where->y.words, (inner.bottom + inner.top) / 2, page->height))
            cut = &where->y.words;
    }
    if (cut)
        warn_at(NOWHERE, NULL, "'%s' may run off the page; give a larger --size", cut->plain);
    if (page->format == TEXT && !names_fit(placed, &drawn->panels->x))
        warn_at(NOWHERE, NULL,
                "the names on the x axis may run into each other; give a larger --size, or draw a "
                "file with -o");
}

layout lay_out(const figure *drawn, const legend *key, page_setup page)
{
    layout placed = {.page = page};
    double width = 0;
    for (size_t i = 0; i < key->count; i++)
        width = fmax(width, label_width(&placed, &key->entries[i].words) +
                                room(&placed, 2.5, TEXT_SAMPLE));
    const double height = (double)key->count * room(&placed, 1.05, 1);

    choose_grid(&placed, drawn);
    choose_size(&placed, drawn->has_ratios, height);
    wrap_title(&placed, &drawn->title);
    choose_margins(&placed, drawn);
    const bool may_grow = page.width == 0 && page.pixels[0] == 0;
    placed.page.height += may_grow ? placed.slant * (double)placed.rows : 0;
    /* Where points stand alone, those of the legend would pass for more. */
    const bool among_lone_points = drawn->x_categories != NULL;
    if (key->count > 0 &&
        (among_lone_points || !place_legend_inside(&placed, drawn, width, height)))
        place_legend_outside(&placed, drawn, may_grow, width, height);

    if (!panels_have_room(&placed) || placed.legend_y + room(&placed, 0, 1) < height)
        fail(BAD_USAGE, "the panels and the legend do not fit; give a larger --size%s",
             page.format == TEXT ? ", or draw a file with -o" : "");
    warn_of_cut_text(&placed, drawn);
    return placed;
}
