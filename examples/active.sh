#!/usr/bin/env bash
# The active dipole: cross-linkers amplify the force of the motor.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

rates=k_off=0.01,0.1,1,10
tethers=(k_off=1 'k_tether=0.001,0.01,0.1,1')
# The peak is sharp, and lies between whole values.
finely=epsilon=0:3,3.5,4:6.5:0.1,6.75:8:0.25,8.5:15:0.5

fd-simulate motor=1 $rates epsilon=0:15 | fd-average >active.tsv
fd-master motor=1 $rates $finely --tolerance 3 >active-exact.tsv
fd-simulate motor=1 "${tethers[@]}" epsilon=0:15 | fd-average >active-tethers.tsv
fd-master motor=1 "${tethers[@]}" epsilon=0:3,3.5:8:0.25,8.5:15:0.5 --tolerance 3 >active-tethers-exact.tsv
# With next to no room to bind in, cross-linkers never do.
fd-simulate motor=1 epsilon=0 v_bound=1e-30 --runs 10000 | fd-average >active-alone.tsv
fd-ratchet --integrate $rates epsilon=0:15:0.05 >active-appendix.tsv
# The friction theory needs cross-linkers that are faster than the motor. It would warn of the
# ratchet's threshold, where the figure shows how it fails.
fd-meanfield --friction -q motor=1 k_off=1,10 $finely >active-friction.tsv
draw active 10x4.2
