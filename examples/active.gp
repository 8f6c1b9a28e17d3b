stats "active-alone.tsv" using "force_mean" nooutput
alone = STATS_mean
rates = "0.01 0.1 1 10"
tethers = "0.001 0.01 0.1 1"
at_rate(i, what) = where("k_off", word(rates, i), column(what))
at_tether(i, what) = where("k_tether", word(tethers, i), column(what))

set multiplot layout 1,2
set xlabel energy
set ylabel "force after 200 s (pN)"
set xrange [-0.3:15.3]

set title "k_{tether} = 0.01 pN/nm"
set border 11
set yrange [0:5.5]
set y2label "amplification over the motor alone"
set y2range [0:5.5/alone]
set y2tics nomirror out scale 0.6
plot for [i=1:4] "active-appendix.tsv" using "epsilon":(at_rate(i, "pred_force")) with lines linetype i dashtype 2, \
     for [i=3:4] "active-friction.tsv" using "epsilon":(at_rate(i, "friction_force")) with lines linetype i dashtype 4, \
     for [i=1:4] "active-exact.tsv" using "epsilon":(at_rate(i, "me_force")) with lines linetype i, \
     for [i=1:4] "active.tsv" using "epsilon":(at_rate(i, "force_mean")):"force_sem" \
         with yerrorbars linetype i title rate(word(rates, i)), \
     NaN with lines linestyle 12 dashtype 1 title "master equation", \
     NaN with lines linestyle 12 dashtype 4 title "friction theory", \
     NaN with lines linestyle 12 dashtype 2 title "Appendix C", \
     alone with lines linestyle 10 dashtype 3 title "motor alone"

set title rate("1")
set border 3
unset y2tics
unset y2label
set logscale y
set yrange [0.003:100]
set key bottom left
plot for [i=1:4] "active-tethers-exact.tsv" using "epsilon":(at_tether(i, "me_force")) with lines linetype i, \
     for [i=1:4] "active-tethers.tsv" using "epsilon":(at_tether(i, "force_mean")):"force_sem" \
         with yerrorbars linetype i title tether(word(tethers, i))
unset multiplot
