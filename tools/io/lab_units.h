/* Experimenters know a cross-linker by kd and concentration, in uM. The model has epsilon and
 * v_solution instead. */
#ifndef IO_LAB_UNITS_H
#define IO_LAB_UNITS_H

#include "model/model.h"

typedef struct {
    fd_quantity quantity;
    const char *parameter; /* the one that it stands for */
} lab_quantity;

enum { LAB_KD, LAB_CONCENTRATION, LAB_COUNT };

extern const lab_quantity lab_quantities[LAB_COUNT];

/* NULL for any other name. */
const lab_quantity *lab_quantity_find(const char *name);

/* The value of the parameter. It has the 10 digits of fd-infer --affinity, so that either way gives
 * the same runs, and so that a trip through R or pandas keeps it. */
double lab_to_parameter(const lab_quantity *lab, double value, double v_bound);

double lab_from_parameter(const lab_quantity *lab, double value, double v_bound);

#endif
