/* For clang-tidy alone. Criterion's assertions branch several times to build a report, and the
 * analyzer spends all its steps on those branches. These evaluate the same condition and message,
 * and branch only to end a test. */
#pragma GCC system_header
#include <criterion/criterion.h>

void analyzer_report(bool passed, const char *format, ...) __attribute__((format(printf, 2, 3)));

#define AFTER_criterion_continue_test(passed) (void)0
#define AFTER_criterion_abort_test(passed) (passed) ? (void)0 : criterion_abort_test()
#define AFTER(fail, passed) AFTER_##fail(passed)

#undef cr_assert_impl
#define cr_assert_impl(fail, condition, ...)                                             \
    do {                                                                                 \
        const bool cr_passed = (condition);                                              \
        analyzer_report(cr_passed, "x" CR_VA_TAIL(CR_VA_TAIL(CR_VA_TAIL(__VA_ARGS__)))); \
        AFTER(fail, cr_passed);                                                          \
    } while (0)
