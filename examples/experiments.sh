#!/usr/bin/env bash
# Three experiments on a pair that has contracted for 200 s: stop the motor, wash the cross-linker
# out and in again, and pull.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

# The figure needs the time since the stop, on a logarithmic axis.
after_stop=$(awk 'BEGIN { for (i = -10; i <= 40; i++) printf "%s%.6g", (i > -10 ? "," : ""), 200 + 10^(i / 10) }')
for epsilon in 4 4.5 5 7; do
    fd-simulate motor=1 epsilon=$epsilon method=leap t1=200 motor_at_t1=0 t="$after_stop"
done | fd-average >experiments-stop.tsv

fd-simulate motor=1 kd=2.4 concentration=1 t1=200 concentration_at_t1=0,0.3,1 t2=250 \
    concentration_at_t2=1 t=0:450 | fd-average >experiments-washout.tsv

# The mean of pairs that hold and pairs that have come apart would mislead, as fd-simulate warns.
# So this panel shows single runs.
fd-simulate -q motor=1 epsilon=5 t1=200 preload_at_t1=10,20,30 t=150:400:0.5 --runs 5 \
    --blocks preload_at_t1,run >experiments-load.tsv
draw experiments 12x4
