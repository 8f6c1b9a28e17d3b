rates = "0.01 0.1 1 10"
set multiplot
set lmargin at screen 0.13
set rmargin at screen 0.97
set xrange [0:200]

set tmargin at screen 0.96
set bmargin at screen 0.36
set format x ""
set ylabel "overlap at 6 kT (nm)"
set yrange [-100:350]
set key top left
plot for [i=1:4] "steps.tsv" using "t":(where("k_off", word(rates, i), column("overlap"))) \
     with lines linetype i title rate(word(rates, i))

set tmargin at screen 0.29
set bmargin at screen 0.11
set title "the run with ".rate("0.1") offset 0,-0.8
set format x
set xlabel "time (s)"
unset ylabel
set yrange [-0.2:2.6]
set ytics ("locked" 0.5, "motor bound" 1.9) scale 0
set style fill solid noborder
plot "steps-events.tsv" using "t":(column("linkers") > 0) with fillsteps linetype 2 notitle, \
     "" using "t":(strcol("event") eq "release" ? 1 : NaN) with impulses linecolor rgb "white" notitle, \
     "" using "t":(1.4 + column("motor_bound")) with steps linestyle 10 linewidth 0.5 notitle
unset multiplot
