/* Experiments: at the times t1 < t2 < ... parameters take new values, which hold until they are
 * changed again. The value of `motor` from t1 on is named motor_at_t1. Changes are numbered from 1.
 * A change at the time inf never comes, which makes it the control of a sweep. */
#ifndef FD_MODEL_CHANGES_H
#define FD_MODEL_CHANGES_H

#include "model/model.h"

/* 3 for the name t3, and 0 for any name but t1 to t9. */
int fd_change_of_time(const char *name);

/* 3 for a name such as motor_at_t3, and then `stem` is the length of "motor". Else 0. */
int fd_change_of_value(const char *name, size_t *stem);

/* A time or value of nan takes back the one that was set. The parameter must be one that can
 * change. */
void fd_change_set_time(fd_model *model, int change, double t);
void fd_change_set_value(fd_model *model, int change, const fd_parameter *parameter, double value);

/* Each is nan if it was not set. */
double fd_change_time(const fd_model *model, int change);
double fd_change_value(const fd_model *model, int change, const fd_parameter *parameter);

/* FD_ENOTIME or FD_EORDER, unless each change has a time, and the times rise. */
fd_status fd_changes_check(const fd_model *model);

/* The time of the first change later than `after`, or inf. An `after` of -inf finds one at 0. */
double fd_next_change(const fd_model *model, double after);

/* Gives the parameters the values of each change up to and at this time, and forgets those changes.
 * The derived fields are then stale; fd_model_at fills them too. */
void fd_changes_apply(fd_model *model, double t);

#endif
