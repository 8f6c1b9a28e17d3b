#include "config.h"

#include "forcedipole.h"

const char *fd_version(void)
{
    return PACKAGE_VERSION;
}

const char *fd_strerror(fd_status status)
{
    switch (status) {
    case FD_OK:
        return "success";
    case FD_ENOMEM:
        return "out of memory";
    case FD_ENAME:
        return "no such name";
    case FD_EVALUE:
        return "a value is out of range";
    case FD_EOVERLAP0:
        return "out of range: overlap0 must be 0 to length";
    case FD_ESITES:
        return "length / spacing gives more than the limit of 10^6 sites";
    case FD_ELINKERS:
        return "linkers0 is above the number of sites";
    case FD_ERANGE:
        return "these values give a rate, length or time too large or too small to compute with";
    case FD_EEVENTS:
        return "the run takes more events than allowed";
    case FD_EMOTOR:
        return "the master equation is for stiffness=attach or all: with stiffness=load the "
               "motor's stiffness is one more continuous state; use fd-simulate instead";
    case FD_EFROZEN:
        return "the master equation is not for method=frozen: frozen rates depend on where a "
               "free spell began, which the state does not hold; use fd-simulate instead";
    case FD_ESIZE:
        return "the master equation would need too many states: the pair reaches too many sites, "
               "or the motor takes too many steps to stall; use fd-simulate instead";
    case FD_ESOLVER:
        return "the solver did not converge";
    case FD_ELAW:
        return "a rate law in lib/model/rates.h lacks a property that this needs: at zero load the "
               "rates must be k_off and detach0, and the motor's must keep within their bounds; "
               "a finite k_link needs a slip bond, and empty sites that all bind alike";
    case FD_EFIXED:
        return "this parameter cannot change during a run";
    case FD_ENOTIME:
        return "a change has no time: a value such as motor_at_t1 needs t1";
    case FD_EORDER:
        return "the times of the changes are out of order: they must rise from t1 to t9";
    case FD_ESCOPE:
        return "this theory does not cover a preload, springs, or a time after a change";
    case FD_ESPRINGS:
        return "method=frozen has no meaning with a finite k_link: it freezes the rates between "
               "locks, but springs never lock the pair; use method=exact, or k_link=inf";
    }
    return "unknown status";
}
