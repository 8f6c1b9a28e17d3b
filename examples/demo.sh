#!/usr/bin/env bash
# Force against binding energy: simulation, mean field and the exact answer.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate k_off=0.1,1,10 epsilon=0:15 | fd-average | fd-meanfield >demo.tsv
fd-master k_off=0.1,1,10 epsilon=0:15:0.1 | fd-meanfield >demo-theory.tsv
plot demo demo.tsv demo-theory.tsv -y force+mf_force_ss
