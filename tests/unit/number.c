/* The hand-written parser and printer, against libc. */
#include "table/number/number.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"
#include "table/number/notation.h"

/* Any double; a usual one; or a short decimal, which lands on ties. */
static double random_value(int i)
{
    const double sign = i % 7 ? 1 : -1;
    if (i % 3 == 0)
        return sign * log_uniform(5e-324, 1.7e308);
    if (i % 3 == 1)
        return sign * log_uniform(1e-12, 1e22);
    return sign * ceil(log_uniform(1, 1e7)) /
           pow(i % 2 ? 2 : 10, (double)gsl_rng_uniform_int(test_rng(), 12));
}

static void expect_printed_as_libc(double value, int digits)
{
    char ours[FD_NUMBER_SIZE], theirs[FD_NUMBER_SIZE];
    const size_t length = fd_print_number(ours, value, digits);
    snprintf(theirs, sizeof theirs, "%.*g", digits, value);
    double parsed = 0;
    const bool finite = isfinite(strtod(theirs, NULL));
    if (strcmp(ours, theirs) != 0 || length != strlen(theirs) ||
        fd_parse_number(theirs, &parsed) != finite || (finite && parsed != strtod(theirs, NULL)))
        cr_assert_fail("%s was printed as %s and read as %.17g", theirs, ours, parsed);
}

Test(number, prints_and_parses_as_libc)
{
    for (int i = 0; i < 600000; i++)
        expect_printed_as_libc(random_value(i), 1 + (int)gsl_rng_uniform_int(test_rng(), 17));
    for (int exponent = -30; exponent <= 30; exponent++) {
        for (int digits = 1; digits <= 17; digits++) {
            expect_printed_as_libc(pow(10, exponent), digits);
            expect_printed_as_libc(nextafter(pow(10, exponent), 0), digits);
            expect_printed_as_libc(pow(10, exponent) * (1 - 0.5 * pow(10, -digits)), digits);
        }
    }
}

Test(number, shortest_form_reads_back_exactly)
{
    char text[FD_NUMBER_SIZE];
    for (int i = 0; i < 100000; i++) {
        const double value = random_value(i);
        fd_print_shortest(text, value);
        if (strtod(text, NULL) != value)
            cr_assert_fail("%.17g was printed as %s", value, text);
    }
    static const char *const fixed[] = {
        "0.1", "0.30000000000000004", "5e-324", "1e+22", "-inf", "nan", "0"};
    for (size_t i = 0; i < FD_COUNT(fixed); i++) {
        fd_print_shortest(text, strtod(fixed[i], NULL));
        cr_expect_str_eq(text, fixed[i]);
    }
}

Test(number, refuses_what_is_no_number)
{
    static const char *const bad[] = {"",   "-",    ".",   "e5",    "1e",     "1e+", "1.2.3",
                                      "1 ", "0x10", "--1", "1e999", "1e-999", "infx"};
    double value;
    uint64_t whole;
    for (size_t i = 0; i < FD_COUNT(bad); i++)
        cr_expect_not(fd_parse_number(bad[i], &value), "%s", bad[i]);
    cr_expect(fd_parse_whole("18446744073709551615", &whole) && whole == UINT64_MAX);
    cr_expect(fd_parse_whole("1e9", &whole) && whole == 1000000000);
    cr_expect_not(fd_parse_whole("18446744073709551616", &whole));
    cr_expect_not(fd_parse_whole("9007199254740993.0", &whole));
    cr_expect_not(fd_parse_whole("-1", &whole));
}

Test(notation, reads_marks_and_knows_the_doubtful_ones)
{
    static const struct {
        const char *text;
        double value;
        fd_mark mark;
    } cases[] = {{"12,5", 12.5, FD_MARK_COMMA},
                 {"0,001", 0.001, FD_MARK_COMMA},
                 {"1,5E-3", 0.0015, FD_MARK_COMMA},
                 {"1234,567", 1234.567, FD_MARK_COMMA},
                 {"1.240,75", 1240.75, FD_MARK_COMMA},
                 {"1 240,75", 1240.75, FD_MARK_COMMA},
                 {"1,240.75", 1240.75, FD_MARK_POINT},
                 {"1,240,750", 1240750, FD_MARK_NONE},
                 {"\u22123.5", -3.5, FD_MARK_POINT},
                 {"1,234", 1.234, FD_MARK_COMMA_OR_THOUSANDS},
                 {"-12.345", -12.345, FD_MARK_POINT_OR_THOUSANDS}};
    static const char *const bad[] = {"1,2,3", "1,234,5", "1.2.3", "12 34", "1,23.4", "1.234.56"};
    fd_notation notation;
    for (size_t i = 0; i < FD_COUNT(cases); i++)
        cr_expect(fd_notation_read(cases[i].text, &notation) && notation.value == cases[i].value &&
                      notation.mark == cases[i].mark,
                  "%s", cases[i].text);
    for (size_t i = 0; i < FD_COUNT(bad); i++)
        cr_expect_not(fd_notation_read(bad[i], &notation), "%s", bad[i]);
}
