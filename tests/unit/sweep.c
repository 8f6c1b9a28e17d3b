#include "table/sweep.h"

#include "base/text.h"
#include "simulate/ensemble.h"
#include "support.h"

Test(sweep, spells_out_lists_and_ranges_without_drift)
{
    static const char *const cases[][2] = {
        {"0:3", "0 1 2 3 "},
        {"5:5", "5 "},
        {"0:1:0.1", "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1 "},
        {"-0.3:0.35:0.2", "-0.3 -0.1 0.1 0.3 "},
        {"0.3:-0.1:-0.1", "0.3 0.2 0.1 0 -0.1 "},
        {"0.01:10:x10", "0.01 0.1 1 10 "},
        {"8:1:x0.5", "8 4 2 1 "},
        {"1:1.4:x1.1", "1 1.1 1.21 1.331 "},
        {"1e-300:1e300:x1e200", "1e-300 1e-100 1e+100 1e+300 "},
        {"-1e308:1e308:1e308", "-1e+308 0 1e+308 "},
        {"1:1e15:x65536", "1 65536 4294967296 281474976710656 "},
        {"1e-30:3e-30:1e-30", "1e-30 2e-30 3e-30 "},
        {"exact,1:2,7", "exact 1 2 7 "},
        {"18446744073709551614:18446744073709551615", "18446744073709551614 18446744073709551615 "},
    };
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        fd_fault fault;
        fd_text values = {0};
        fd_sweep *sweep = fd_sweep_parse(cases[i][0], &fault);
        cr_assert(sweep, "%s: %s", cases[i][0], fault.cause);
        for (size_t k = 0; k < fd_sweep_size(sweep); k++) {
            char buffer[FD_NUMBER_SIZE];
            fd_text_add(&values, fd_sweep_value(sweep, k, buffer));
            fd_text_put(&values, ' ');
        }
        cr_expect_str_eq(fd_text_string(&values), cases[i][1]);
        fd_text_free(&values);
        fd_sweep_free(sweep);
    }
}

/* The expected values are from Python's decimal module, at 60 digits. */
Test(sweep, geometric_terms_are_the_exact_ones_to_12_digits)
{
    static const struct {
        const char *range;
        size_t size, index;
        const char *term;
    } cases[] = {
        {"0.001:200:x1.1", 129, 14, "0.00379749833583"},
        {"0.001:200:x1.1", 129, 128, "198.730122503"},
        {"1:1e5:x1.000001", 11512932, 10000000, "22026.3556628"},
        {"-7:-1e-300:x0.3", 576, 500, "-2.54522042571e-261"},
    };
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        fd_fault fault;
        char buffer[FD_NUMBER_SIZE];
        fd_sweep *sweep = fd_sweep_parse(cases[i].range, &fault);
        cr_assert(sweep, "%s: %s", cases[i].range, fault.cause);
        cr_expect_eq(fd_sweep_size(sweep), cases[i].size, "%s", cases[i].range);
        cr_expect_str_eq(fd_sweep_value(sweep, cases[i].index, buffer), cases[i].term);
        fd_sweep_free(sweep);
    }
}

Test(sweep, says_what_is_wrong)
{
    static const char *const cases[][2] = {
        {"0:0.1:1", "MATLAB"}, {"1:1:10", "MATLAB"},     {"1:2:x10", "MATLAB"},
        {"5:1", "leads away"}, {"0:1:0", "cannot be 0"}, {"0:1:x2", "geometric"},
        {"1,,2", "empty"},     {"1:a", "not a finite"},  {"1:2:3:4", "not a finite"},
        {"0:1e8", "limit"},    {"0:1:1e-300", "limit"},
    };
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        fd_fault fault = {0};
        cr_expect(!fd_sweep_parse(cases[i][0], &fault) && strstr(fault.cause, cases[i][1]),
                  "%s: %s", cases[i][0], fault.cause);
    }
}

Test(shards, take_every_run_once_and_equal_shares)
{
    for (int trial = 0; trial < 300; trial++) {
        const fd_runs all = {1 + gsl_rng_uniform_int(test_rng(), 9),
                             1 + gsl_rng_uniform_int(test_rng(), 50)};
        const uint64_t shards = 1 + gsl_rng_uniform_int(test_rng(), 20);
        uint64_t loads[20] = {0}, wrong = 0;
        for (uint64_t point = 0; point < shards; point++) {
            int taken[64] = {0};
            for (uint64_t k = 0; k < shards; k++) {
                const fd_runs part = fd_shard_runs((fd_shard){k, shards}, all, point);
                wrong += part.count > all.count / shards + 1;
                loads[k] += part.count;
                for (uint64_t run = part.first; run < part.first + part.count; run++)
                    taken[run]++;
            }
            for (uint64_t run = 0; run < 64; run++)
                wrong += taken[run] != (run >= all.first && run < all.first + all.count);
        }
        for (uint64_t k = 0; k < shards; k++)
            wrong += loads[k] != all.count;
        cr_expect_eq(wrong, 0);
    }
}
