set multiplot layout 1,3

energies = "4 4.5 5 7"
set title "the motor stops"
set xlabel "time since the stop (s)"
set ylabel "force (pN)"
set logscale x
set xrange [0.1:1e4]
set xtics ("0.1" 0.1, "1" 1, "10" 10, "100" 100, "10^3" 1e3, "10^4" 1e4)
set yrange [-0.1:7.5]
set key top left maxrows 2
plot for [i=1:4] "experiments-stop.tsv" \
     using (column("t") - column("t1")):(where("epsilon", word(energies, i), column("force_mean"))) \
     with lines linetype i title word(energies, i)." kT"

concentrations = "1 0.3 0"
set title "washout from 200 to 250 s, K_d = 2.4 µM"
set xlabel "time (s)"
unset logscale x
set xtics 100
set xrange [0:450]
set key top left maxrows 3
set arrow 1 from 200, graph 0 to 200, graph 1 nohead linestyle 12 dashtype 3
set arrow 2 from 250, graph 0 to 250, graph 1 nohead linestyle 12 dashtype 3
plot for [i=1:3] "experiments-washout.tsv" \
     using "t":(where("concentration_at_t1", word(concentrations, i), column("force_mean"))) \
     with lines linetype i title (i == 1 ? "stays at " : "to ").word(concentrations, i)." µM"

loads = "10 20 30"
set title "a step of preload at 200 s, 5 kT"
set ylabel "overlap of single runs (nm)"
set xrange [150:400]
set xtics 50
set yrange [0:800]
unset arrow 2
set key top center
plot for [i=1:3] "experiments-load.tsv" \
     using "t":(where("preload_at_t1", word(loads, i), column("overlap"))) \
     with lines linetype i linewidth 0.7 title word(loads, i)." pN"
unset multiplot
