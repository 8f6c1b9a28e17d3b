#!/usr/bin/env bash
# other-laws.sh SOURCE TOOLS: builds a clean source with other laws of unbinding and detachment,
# edited into rates.h alone. Every tool must then leave the results of the usual TOOLS, and still
# agree with the others and with the new laws' closed forms, or else refuse.
# shellcheck disable=SC2016 # awk gets its programs in single quotes
source=$(realpath "${1:?}") usual=$(realpath "${2:?}")
top=$source build=none
# shellcheck source=tests/cli/helpers.bash
. "$top/tests/cli/helpers.bash"

cp -pR "$source" edited
chmod -R u+w edited
cd edited

# edit FUNCTION EXPRESSION: the function of rates.h returns this instead.
edit() {
    sed -i "/^static .* $1(/,/^}/s|^    return .*;\$|    return $2; /* edited */|" lib/model/rates.h
    same "$(grep -cF "$2" lib/model/rates.h)" 1
}

# A catch-slip bond with two pathways, which a small load strengthens.
slip='fd_slip_exponent(model, bound, sites, load)'
edit fd_unbind_rate "model->k_off * bound * (0.2 * exp($slip) + 0.8 * exp(-4 * $slip))"
# A motor that load holds less well. Unless catch_floor=0 it slips too, beyond its stated bound.
edit fd_detach_rate 'model->detach0 * (1 / (1 + exponent) + model->catch_floor * exponent)'
edit fd_head_detach_rate 'model->head_off / (1 + fd_catch_exponent(model, 1, load))'
laws='
    function unbind(n, load, x_slip,    x) {
        x = load * x_slip / (4.1 * n)
        return 10 * n * (0.2 * exp(x) + 0.8 * exp(-4 * x))
    }
    function detach(load) { return 2 / ((1 + 0.2 / 1.7)^10 - 1) / (1 + load * 2.5 / ((1 + 0.2 * load) * 4.1)) }'

./configure --quiet --disable-dependency-tracking --disable-shared --enable-static --without-criterion
make -s -j"$(getconf _NPROCESSORS_ONLN)" >make.log
PATH=$PWD/tools:$PATH
cd ..

# The lifetime of a lock, by the plain recursion. 300 sites would take the shortcut of slip bonds.
for sites in 1 4 300; do
    expected=$(awk -v sites=$sites "$laws"' BEGIN {
        for (n = sites; n >= 1; n--) time = (1 + 10 * 3.5e-6 / 1.6e-3 * exp(7) * (sites - n) * time) / unbind(n, 5, 0.5)
        printf "%.12g", time }')
    holds "$(fd-fpt sites=$sites load=5 | pick fpt_unbind) $expected" 'abs($1 / $2 - 1) < 1e-8'
done
holds "$(fd-fpt sites=3 load=5 --sample 50000 | pick fpt_sample_mean,fpt_sample_sem,fpt_unbind)" 'abs($1 - $3) < 4 * $2'
holds "$(fd-fpt --minifilament load=6 catch_floor=0 | pick fpt_unbind) $(awk "$laws"' BEGIN { printf "%.12g", detach(6) }')" \
    'abs($1 * $2 - 1) < 1e-8'

# The friction theory's first speed, with one site and a tension of 2 pN.
expected=$(awk "$laws"' BEGIN {
    odds = 3.5e-6 / 1.6e-3 * exp(7)
    free = 1 / (1 + 10 * odds / unbind(1, 2, 0.5))
    printf "%.12g", 2 * free / (0.001 + (1 - free)^2 * 0.01 / (10 * odds)) * (0.41 * log(1 + odds) - 2) }')
holds "$(fd-meanfield --friction overlap0=15 preload=4 t=0 | pick friction_speed) $expected" 'abs($1 / $2 - 1) < 1e-8'

# follows TIME POINT...: at this point each method, at t=TIME, meets the master equation, which has
# moved by far more than their error.
follows() {
    local exact before method
    exact=$(fd-master -q "${@:2}" | pick me_overlap,me_error)
    before=$("$usual/fd-master" -q "${@:2}" | pick me_overlap)
    for method in exact leap direct; do
        holds "$(fd-simulate -q "${@:3}" "t=$1" method=$method --runs 4000 | fd-average | pick overlap_mean,overlap_sem) $exact $before" \
            'abs($1 - $3) < 4 * $2 + $4 && abs($5 - $3) > 12 * $2'
    done
}
follows 20 t=20 epsilon=7 x_slip=8 catch_floor=0
follows 100 t=inf epsilon=5.5 x_slip=8 catch_floor=0
follows 300 t=300 epsilon=11 x_slip=3 k_tether=0.1 catch_floor=0                  # deep locks
follows 10 t=10 motor=1 epsilon=6 x_slip=2 catch_floor=0                          # both laws
follows 10 t=10 motor=1 epsilon=3 x_slip=0 x_catch=30 k_tether=0.1 catch_floor=0  # the motor's alone

# Lifetimes at the quantiles of their exponential laws give back the parameters.
lifetimes() {
    awk "$laws"' BEGIN {
        print "load\tlifetime"
        for (load = 0; load <= 20; load += 2)
            for (i = 0.5; i < 200; i++) print load "\t" (-log(i / 200) / '"$1"')
    }'
}
holds "$(lifetimes 'unbind(1, load, 0.5)' | fd-infer -q | pick k_off,x_slip)" 'abs($1 - 10) < 0.05 && abs($2 - 0.5) < 0.005'
holds "$(lifetimes 'detach(load)' | fd-infer -q --minifilament catch_floor=0 - | pick head_off,x_catch)" \
    'abs($1 - 1.7) < 0.02 && abs($2 - 2.5) < 0.03'
holds "$(lifetimes '(3 / (1 + load / 4.1))' | fd-infer -q --head | pick head_off,x_catch)" 'abs($1 - 3) < 0.03 && abs($2 - 1) < 0.02'

# Thinning needs a bound on the motor's rates.
for method in exact leap direct; do
    says 2 'rates\.h' fd-simulate motor=1 catch_floor=0.1 method=$method
done

# The bounds for springs rest on the slip law.
says 2 'k_link needs a slip bond' fd-simulate k_link=8 catch_floor=0
