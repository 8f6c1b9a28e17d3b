#!/usr/bin/env bash
# How much of the motor's work the tethers store, and which cross-linker is best.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

tethers=k_tether=0.01,0.1,1
all_tethers=k_tether=0.002,0.005,0.01,0.02,0.05,0.1,0.2,0.5,1

# The efficiency is a ratio of two means over the same runs. To first order, its error is that of
# the mean of stored - efficiency * work, over the mean work.
fd-simulate motor=1 $tethers epsilon=0:15:0.5 --record energy | awk -F '\t' -v OFS='\t' '
    function finish(  ratio, variance) {
        ratio = stored / work
        variance = (ss - 2 * ratio * sw + ratio ^ 2 * ww) / (runs - 1)
        print point, ratio, sqrt(runs * variance) / work
        runs = stored = work = ss = sw = ww = 0
    }
    NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; print "k_tether", "epsilon", "efficiency", "efficiency_sem"; next }
    $at["run"] == 1 && runs { finish() }
    {
        point = $at["k_tether"] OFS $at["epsilon"]; s = $at["stored"]; w = $at["work"]
        runs++; stored += s; work += w; ss += s * s; sw += s * w; ww += w * w
    }
    END { finish() }' >efficiency.tsv
fd-master motor=1 $tethers epsilon=0:3,3.5,4:7:0.125,7.25:12:0.25,12.5:15:0.5 --energy --tolerance 3 >efficiency-exact.tsv

fd-master motor=1 $all_tethers --best epsilon=4:13 --energy --tolerance 3 >efficiency-best.tsv
fd-master "$examples/crosslinkers.tsv" motor=1 $all_tethers --tolerance 3 >efficiency-proteins.tsv
draw efficiency 11x3.8
