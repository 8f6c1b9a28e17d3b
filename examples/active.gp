call "style.gp" 7.4 4.6
stats "active-alone.tsv" using "force_mean" nooutput
alone = STATS_mean
rates = "0.01 0.1 1 10"
tethers = "0.001 0.01 0.1 1"

set multiplot
set border 11
set xlabel energy
set ylabel "force after 200 s (pN)"
set y2label "amplification over the motor alone"
set xrange [-0.3:15.3]
set yrange [0:5.5]
set y2range [0:5.5/alone]
set y2tics nomirror out scale 0.6
set key top left
plot for [i=1:4] "active.tsv" using "epsilon":(where("k_off", word(rates, i), column("force_mean"))):"force_sem" \
         with yerrorlines linetype i title rate(word(rates, i)), \
     alone with lines linestyle 11 title "motor alone"

set origin 0.45, 0.42
set size 0.44, 0.56
set border 3
unset y2tics
unset y2label
set title "tether stiffness (pN/nm), at k_{off} = 1 /s" font ",8" offset 0,-0.6
set xlabel "ε (kT)" font ",8" offset 0,0.9
set ylabel "force (pN)" font ",8" offset 2.5,0
set tics font ",8"
set xtics 5 offset 0,0.4
set logscale y
set yrange [0.01:400]
set key top center horizontal font ",7" samplen 1 width 0
plot for [i=1:4] "active-tethers.tsv" using "epsilon":(where("k_tether", word(tethers, i), column("force_mean"))) \
     with lines linecolor rgb word("#56B4E9 #009E73 #D55E00 #000000", i) title word(tethers, i)
unset multiplot
