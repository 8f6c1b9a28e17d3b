call "style.gp" 12 4
dipole = "passive active"
set multiplot layout 1,3
set xlabel energy
set xrange [2.5:12.5]
set logscale y
set format y "10^{%T}"
set key top left

set ylabel "initial speed (nm/s)"
set yrange [0.99:3e4]
# gnuplot 6 drops a point whose error bar leaves the axes.
bar(side) = (end = column("fit_speed0") + side*column("fit_speed0_se"), end < 1 ? 1 : end)
plot for [i=1:2] "power-laws.tsv" using "epsilon":(where("motor", i - 1, column("fit_speed0"))):(bar(-1)):(bar(1)) \
         with yerrorlines linetype i title word(dipole, i).", fitted", \
     "power-laws-theory.tsv" using "epsilon":"mf_speed0" with lines linestyle 10 title "mean field"

set ylabel "relaxation time (s)"
set yrange [0.05:1e15]
set ytics 1e-3, 1e3
unset mytics
plot for [i=1:2] "power-laws.tsv" using "epsilon":(where("motor", i - 1, column("fit_tau_ss"))) \
         with linespoints linetype i title word(dipole, i).", fitted", \
     for [i=1:2] "" using "epsilon":(where("motor", i - 1, column("fit_tau_glassy"))) \
         with lines linetype i dashtype 2 title word(dipole, i).", glassy", \
     "power-laws-theory.tsv" using "epsilon":"mf_tau_ss" with lines linestyle 10 title "mean field"

set xlabel "time (s)"
set ylabel "mean-field overlap at 7 kT (nm)"
set logscale x
set format x "10^{%T}"
set xtics 1e-4, 100
set ytics 0.1, 10
set xrange [1e-4:1e6]
set yrange [0.1:300]
set key bottom right
plot "power-laws-curve.tsv" using "t":"mf_overlap" with lines linestyle 10 linewidth 2.5 title "solution", \
     "" using "t":"mf_short" with lines linetype 3 dashtype 2 title "short times", \
     "" using "t":"mf_creep" with lines linetype 4 dashtype 4 title "creep", \
     "" using "t":"mf_long" with lines linetype 5 dashtype 5 title "long times"
unset multiplot
