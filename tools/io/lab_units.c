#include "io/lab_units.h"

#include <string.h>

#include "infer/affinity.h"
#include "table/number/number.h"

enum { DIGITS = 10 };

const lab_quantity lab_quantities[LAB_COUNT] = {
    [LAB_KD] = {{.name = "kd", .range = &fd_positive}, "epsilon"},
    [LAB_CONCENTRATION] = {{.name = "concentration", .range = &fd_non_negative}, "v_solution"},
};

const lab_quantity *lab_quantity_find(const char *name)
{
    for (size_t i = 0; i < LAB_COUNT; i++)
        if (strcmp(name, lab_quantities[i].quantity.name) == 0)
            return &lab_quantities[i];
    return NULL;
}

double lab_to_parameter(const lab_quantity *lab, double value, double v_bound)
{
    if (lab == &lab_quantities[LAB_KD])
        return fd_round(fd_binding_energy(&(fd_model){.v_bound = v_bound}, value), DIGITS);
    return value == 0 ? INFINITY : fd_round(fd_volume_per_molecule(value), DIGITS);
}

/* A concentration and a volume per molecule are each the other's inverse, in the same formula. At
 * kd, that volume is v_bound exp(epsilon). */
double lab_from_parameter(const lab_quantity *lab, double value, double v_bound)
{
    return fd_volume_per_molecule(lab == &lab_quantities[LAB_KD] ? v_bound * exp(value) : value);
}
