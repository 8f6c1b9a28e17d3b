/* Simulates the dipole and sets each theory beside it.
 * Build it with: cc dipole.c $(pkg-config --cflags --libs forcedipole) */
#include <forcedipole.h>
#include <stdio.h>
#include <stdlib.h>

static void check(fd_status status)
{
    if (status != FD_OK) {
        fprintf(stderr, "dipole: %s\n", fd_strerror(status));
        exit(EXIT_FAILURE);
    }
}

static double value(const fd_result *result, const char *name)
{
    double found;
    check(fd_result_get(result, 0, name, &found));
    return found;
}

int main(void)
{
    const double t = 200;
    const uint64_t runs = 250;
    fd_model *model = fd_model_alloc();
    fd_result *result = fd_result_alloc();
    check(model && result ? FD_OK : FD_ENOMEM);
    check(fd_model_set(model, "epsilon", 8));

    double sum = 0;
    for (uint64_t run = 1; run <= runs; run++) {
        check(fd_simulate(model, run, &t, 1, 0, result));
        sum += value(result, "overlap");
    }
    printf("simulated overlap\t%.6g\n", sum / (double)runs);

    check(fd_master(model, t, 0.001, result));
    printf("exact overlap\t%.6g\n", value(result, "me_overlap"));
    check(fd_meanfield(model, t, result));
    printf("mean-field overlap\t%.6g\n", value(result, "mf_overlap"));
    check(fd_passage(model, 5, 0, 1, result));
    printf("life of a lock of 5 sites\t%.6g\n", value(result, "fpt_unbind"));

    check(fd_model_set(model, "motor", 1));
    check(fd_minifilament(model, 5, result));
    printf("life of a motor at 5 pN\t%.6g\n", value(result, "fpt_unbind"));
    check(fd_ratchet(model, 55, result));
    printf("ratchet velocity at 55 nm\t%.6g\n", value(result, "pred_v_eff"));
    check(fd_ratchet_integrate(model, t, result));
    printf("overlap by that velocity\t%.6g\n", value(result, "pred_overlap"));
    check(fd_friction(model, &t, 1, result));
    printf("overlap by the friction theory\t%.6g\n", value(result, "friction_overlap"));

    fd_result_free(result);
    fd_model_free(model);
    return EXIT_SUCCESS;
}
