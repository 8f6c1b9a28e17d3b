/* Changes of parameters, and what a theory covers. */
#include "model/changes.h"
#include "model/rates.h"
#include "model/scope.h"
#include "support.h"

Test(model, a_value_holds_from_its_time_until_it_is_changed_again)
{
    const fd_model model = model_with("epsilon=5 t1=10 epsilon_at_t1=6 preload_at_t1=2 t2=inf "
                                      "k_off_at_t2=1 t4=30 v_solution_at_t4=inf");
    const double times[] = {9.9, 10, 29.9, 30, INFINITY}, preloads[] = {0, 2, 2, 2, 2};
    const double k_on = 10 * 3.5e-6 / 1.6e-3;
    const double rates[] = {k_on * exp(5), k_on * exp(6), k_on * exp(6), 0, 0};
    for (size_t i = 0; i < FD_COUNT(times); i++) {
        fd_model then;
        fd_model_at(&model, times[i], &then);
        expect_relative(then.k_on, rates[i], 1e-14);
        expect_near(fd_force(&then, 100), preloads[i] + 1, 1e-14);
        expect_near(fd_stored_energy(&then, 100), preloads[i] * 50 + 25, 1e-12);
        cr_expect_eq(then.k_off, 10);
    }
    cr_expect_eq(fd_next_change(&model, -INFINITY), 10);
    cr_expect_eq(fd_next_change(&model, 10), 30);
    cr_expect_eq(fd_next_change(&model, 30), INFINITY);
}

Test(model, a_bad_change_is_refused_by_its_cause)
{
    fd_model model = model_with("t2=5 motor_at_t2=1");
    cr_expect_eq(fd_model_set(&model, "length_at_t1", 9), FD_EFIXED);
    cr_expect_eq(fd_model_choose(&model, "slip_at_t1", "sites"), FD_EFIXED);
    cr_expect_eq(fd_model_set(&model, "motor_at_t0", 1), FD_ENAME);
    cr_expect_eq(fd_model_set(&model, "moto_at_t1", 1), FD_ENAME);
    cr_expect_eq(fd_model_set(&model, "motor_at_t1", 2), FD_EVALUE);
    cr_expect_eq(fd_model_set(&model, "t1", -1), FD_EVALUE);
    cr_assert_eq(fd_model_set(&model, "k_off_at_t1", 1e308), FD_OK);
    cr_expect_eq(fd_model_derive(&model), FD_ENOTIME);
    cr_assert_eq(fd_model_set(&model, "t1", 5), FD_OK);
    cr_expect_eq(fd_model_derive(&model), FD_EORDER);
    cr_assert_eq(fd_model_set(&model, "t1", 4), FD_OK);
    cr_expect_eq(fd_model_derive(&model), FD_ERANGE);

    double value;
    cr_expect(fd_model_get(&model, "k_off_at_t1", &value) == FD_OK && value == 1e308);
    cr_assert_eq(fd_model_set(&model, "k_off_at_t1", NAN), FD_OK);
    cr_expect(fd_model_get(&model, "k_off_at_t1", &value) == FD_OK && isnan(value));
    cr_expect_eq(fd_model_derive(&model), FD_OK);
}

Test(model, a_theory_covers_only_what_it_names)
{
    const fd_scope loaded = {(const char *const[]){"preload", NULL}, true}, unloaded = {NULL, true};
    const fd_model pulled = model_with("t1=5 k_off_at_t1=10 t2=9 preload_at_t2=1");
    cr_expect(fd_scope_covers(FD_PAPER_SCOPE, &pulled, 8.9));
    cr_expect_eq(fd_scope_exceeded(FD_PAPER_SCOPE, &pulled, 9).change, 9);
    cr_expect_eq(fd_scope_exceeded(unloaded, &pulled, 9).parameter, fd_parameter_find("preload"));
    cr_expect(fd_scope_covers(loaded, &pulled, INFINITY));
    const fd_model soft = model_with("k_link=1");
    cr_expect_eq(fd_scope_exceeded(loaded, &soft, 0).parameter, fd_parameter_find("k_link"));

    fd_result *result = fd_result_alloc();
    const int sites = 2;
    cr_expect_eq(fd_meanfield(&pulled, 8, result), FD_OK);
    cr_expect_eq(fd_meanfield(&pulled, 9, result), FD_ESCOPE);
    cr_expect_eq(fd_passage(&soft, 2, 0, 1, result), FD_ESCOPE);
    cr_expect_eq(fd_ratchet(&pulled, 20, result), FD_ESCOPE);
    cr_expect_eq(fd_master_energy(&pulled, (const double[]){10, 1}, 2, 0, result), FD_ESCOPE);
    cr_expect_eq(fd_master_density(&soft, 1, 0, result), FD_ESCOPE);
    cr_expect_eq(fd_master_best(&pulled, 1, 0, "t", 1, 20, "me_force", result), FD_ESCOPE);
    cr_expect_eq(fd_ratchet_exact(&soft, 1, &sites, 1, result), FD_ESCOPE);
    fd_result_free(result);
}
