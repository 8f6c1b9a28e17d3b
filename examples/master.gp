call "style.gp" 10 4
energies = "5 7 10"
at(i, what) = where("epsilon", word(energies, i), column(what))
set multiplot layout 1,2

set xlabel "time (s)"
set ylabel "mean overlap (nm)"
set logscale x
set xrange [0.01:250]
set yrange [-2:80]
set key top left
plot for [i=1:3] "master.tsv" using "t":(at(i, "overlap_mean")):"overlap_sem" \
         with yerrorbars linetype i title word(energies, i)." kT, simulated", \
     for [i=1:3] "master-theory.tsv" using "t":(at(i, "me_overlap")) with lines linetype i notitle, \
     for [i=1:3] "" using "t":(at(i, "mf_overlap")) with lines linetype i dashtype 2 notitle, \
     NaN with lines linestyle 10 title "master equation", \
     NaN with lines linestyle 11 title "mean field"

set xlabel "overlap after 200 s (nm)"
set ylabel "probability density (1/nm)"
unset logscale x
set logscale y
set xrange [-50:130]
set yrange [1e-4:1]
set xtics 20
set mxtics 2
set key top right
plot for [i=1:3] "master-density.tsv" using "overlap":(at(i, "me_density")) \
     with lines linetype i title word(energies, i)." kT"
unset multiplot
