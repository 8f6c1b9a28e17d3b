dipole = "passive active"
of_dipole(i, what) = where("motor", i - 1, column(what))
energies = "3 4 5 7"
curve(i) = where("epsilon", word(energies, i), column("me_overlap"))

set multiplot layout 1,3
set bmargin 3.7
set logscale xy
set format x "10^{%T}"
set xlabel "time (s)"
set ylabel "mean overlap (nm)"
set xrange [1e-2:1e20]
set xtics 1, 1e5
unset mxtics
set yrange [0.05:4000]
set key bottom right maxrows 3
plot for [i=1:3] "power-laws-active.tsv" using "t":(curve(i)) with lines linetype i + 2, \
     for [i=1:4] "power-laws-passive.tsv" using "t":(curve(i)) with lines linetype i + 2 dashtype 2, \
     for [i=1:4] NaN with lines linetype i + 2 title word(energies, i)." kT", \
     NaN with lines linestyle 12 dashtype 1 title "active", \
     NaN with lines linestyle 12 dashtype 2 title "passive"

unset logscale x
set format x
set xlabel energy
set xrange [1.7:12.3]
set xtics 2
set ylabel "speed (nm/s)"
set yrange [1:4000]
set key maxrows auto
plot for [i=1:2] "power-laws-speeds.tsv" using "epsilon":(of_dipole(i, "fit_max_speed")) \
         with linespoints linetype i title word(dipole, i).", greatest", \
     "power-laws-theory.tsv" using "epsilon":"mf_speed0" with lines linestyle 10 title "mean field, initial"

set xrange [1.7:9.3]
set xtics 1
set ylabel "relaxation time (s)"
set format y "10^{%T}"
set yrange [1e-2:1e32]
set ytics 1, 1e5
unset mytics
set key top left
plot for [i=1:2] "power-laws.tsv" using "epsilon":(of_dipole(i, "fit_tau_ss")) \
         with linespoints linetype i title word(dipole, i), \
     "power-laws-theory.tsv" using "epsilon":"mf_tau_ss" with lines linestyle 10 title "mean field"
unset multiplot
