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

# Appendix C gives a velocity for each number of sites. The pair starts at the first, and follows
# that for 200 s, or stays where it does not contract.
fd-ratchet $rates epsilon=0:15:0.05 overlap=10:600:10 | awk -F '\t' -v OFS='\t' -v spacing=10 -v k_tether=0.01 '
    NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; print "k_off", "epsilon", "force"; next }
    { overlap = $at["overlap"]; velocity = $at["pred_v_eff"] + 0 }
    overlap == spacing { time_left = 200 }
    time_left == 0 { next }
    velocity * time_left > spacing { time_left -= spacing / velocity; next }
    {
        print $at["k_off"], $at["epsilon"], k_tether * (overlap + (velocity > 0) * velocity * time_left)
        time_left = 0
    }' >active-appendix.tsv
draw active 10x4.2
