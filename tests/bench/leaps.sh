#!/usr/bin/env bash
# A million runs that take shortcuts or leaps for most of their time, against theory. The figure is the largest deviation
# of a mean, in standard errors, beyond the error that theory states.
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

# deviation WORK OURS:THEIRS...: for the columns of the table on the input.
deviation() {
    local worst ours theirs
    read -r worst ours theirs < <(awk -F '\t' -v pairs="${*:2}" '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        {
            for (i = split(pairs, pair, " "); i > 0; i--) {
                split(pair[i], name, ":")
                ours = $at[name[1] "_mean"]; theirs = $at[name[2]]
                off = sqrt((ours - theirs)^2) - (name[1] == "overlap" ? $at["me_error"] : 0)
                error = $at[name[1] "_sem"]
                printf "%f %.6g %.6g\n", (off error) ~ /nan/ ? 1e9 : off / error, ours, theirs
            }
        }' | sort -gr)
    report "$1" "$worst" "< 4" "$ours" "$theirs"
}

# against_master WORK ARGUMENT...
against_master() {
    fd-simulate -q "${@:2}" --runs 1e6 | fd-average --columns overlap,linkers | fd-master >both
    deviation "means: $1" overlap:me_overlap linkers:me_linkers <both
}

# The same for the energy of an active dipole.
energy_against_master() {
    fd-simulate -q "${@:2}" --runs 1e6 --record energy | fd-average | fd-master --energy >both
    deviation "energy: $1" {steps:me_steps,work:me_work,stored:me_stored,wasted:me_wasted} <both
}

against_master "rare binds, passive" epsilon=15 k_tether=1 t=0.03,0.5
against_master "rare binds, passive, low drag" epsilon=20 k_tether=2 eta=1e-6 t=0.05,1
against_master "deep locks, passive" epsilon=9 t=50

free=(motor=1 epsilon=15 k_tether=3 eta=3e-6 stiffness=all t=0.8)
locked=(motor=1 epsilon=10 k_off=100 t=2)
against_master "rare binds, active" "${free[@]}"
against_master "deep locks, active" "${locked[@]}"
energy_against_master "rare binds" "${free[@]}"
energy_against_master "deep locks" "${locked[@]}"

against_master "whole cycles, passive" method=leap epsilon=7 t=1000,86400
cycling=(method=leap motor=1 epsilon=15 k_tether=3 eta=3e-6 stiffness=all t=5)
against_master "whole cycles, active" "${cycling[@]}"
energy_against_master "whole cycles" "${cycling[@]}"

# With so much drag every lock is on 7 sites. These runs have a million of them.
fd-simulate epsilon=7.5 overlap0=75 eta=1e9 x_slip=0 t=2.65e6 --runs 100 --record cycles |
    grep -v unfinished | fd-average --by epsilon,sites --columns t_locked | fd-fpt >both
deviation "lifetimes of deep locks" t_locked:fpt_unbind <both
