#include "compare/summary.h"
#include "io/output.h"

static const char *wants_summary, *by;

static const tool compare = {
    .name = "fd-compare",
    .about = "Compare each theory's column, such as me_force, with the data beside it, such as\n"
             "force_mean or force. Add their ratio, and their difference in standard errors.\n",
    .example = "fd-simulate epsilon=5:9 | fd-average | fd-meanfield | fd-compare",
    .options = (const option[]){{"summary", NULL, "instead, a row for each theory and quantity",
                                 &wants_summary},
                                {"by", "A,B", "a summary for each value of these columns", &by},
                                {0}},
};

static void add_to_rows(pairs *all)
{
    rows *table = all->table;
    for (size_t i = 0; i < table->width; i++)
        output_column(table->columns[i].name);
    for (const pair *one = all->at; one < all->at + all->count; one++) {
        output_column(one->ratio_name);
        if (one->error != NO_COLUMN)
            output_column(one->z_name);
    }
    output_end_header(rows_place(table));

    fd_text row = {0};
    while (rows_next(table)) {
        for (size_t i = 0; i < table->width; i++)
            rows_write(table, i, &row);
        for (pair *one = all->at; one < all->at + all->count; one++) {
            const comparison found = pair_compare(all, one);
            output_results(&row, (const double[]){found.ratio, found.z},
                           one->error != NO_COLUMN ? 2 : 1);
        }
        output_row(&row);
    }
    fd_text_free(&row);
}

int main(int argc, char **argv)
{
    command command = command_parse(&compare, argc, argv);
    if (by && !wants_summary)
        fail(BAD_USAGE, "--by needs --summary");
    columns_claim_all(); /* so that a measured speed or force_err is in our units */
    output_open(&command);
    rows *table = rows_open(&command, (rows_wanted){.needs_data = true});
    pairs all = pairs_find(table);
    if (wants_summary)
        summarise(&all, by);
    else
        add_to_rows(&all);
    pairs_warn(&all, wants_summary != NULL);
    output_close();
    pairs_free(&all);
    rows_close(table);
    command_free(&command);
    return EXIT_SUCCESS;
}
