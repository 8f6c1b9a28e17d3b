#!/usr/bin/env bash
# Speeds and relaxation times of noise-free curves, against those of the mean field.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

# Each curve goes on until it has reached its plateau. From 4 kT that of the active dipole is the
# end of the filaments, and above 5 kT it takes more than 1e20 s.
fd-master motor=0 epsilon=2:9:0.5 t=0.001:1e50:x1.2 >power-laws-passive.tsv
{
    fd-master motor=1 epsilon=2,3 t=0.01:1e4:x1.5 --tolerance 5
    fd-master motor=1 epsilon=3.5,4 t=0.01:1e8:x1.5 --tolerance 5 | tail -n +2
    fd-master motor=1 epsilon=4.5 t=0.01:1e14:x1.5 --tolerance 5 | tail -n +2
    fd-master motor=1 epsilon=5 t=0.01:1e20:x1.5 --tolerance 5 | tail -n +2
} >power-laws-active.tsv
fd-fit -q power-laws-passive.tsv power-laws-active.tsv >power-laws.tsv

# The greatest speed comes in the first seconds.
fd-master motor=0,1 epsilon=2:12:0.5 t=0.01:3:x1.15 | fd-fit -q --max-speed >power-laws-speeds.tsv
fd-meanfield epsilon=2:12:0.05 >power-laws-theory.tsv
draw power-laws 11x3.6
