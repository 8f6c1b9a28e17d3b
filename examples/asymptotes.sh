#!/usr/bin/env bash
# The mean field's solution and its three asymptotes.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-meanfield epsilon=7 t=1e-4:1e6:x1.2 >asymptotes.tsv
plot asymptotes asymptotes.tsv -y overlap+mf_short+mf_creep+mf_long --log y --yrange 0.1:300
