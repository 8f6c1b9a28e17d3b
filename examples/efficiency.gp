tethers = "0.01 0.1 1"
at_tether(i, what) = where("k_tether", word(tethers, i), 100*column(what))
proteins = "alpha-actinin filamin fascin"
names = "α-actinin filamin fascin"
of_protein(i, what) = strcol("protein") eq word(proteins, i) ? column(what) : NaN

set multiplot layout 1,3
set bmargin 3.7
set xlabel energy
set ylabel "efficiency after 200 s (%)"
set xrange [-0.3:15.3]
set yrange [0:37]
set key top left
plot for [i=1:3] "efficiency-exact.tsv" using "epsilon":(at_tether(i, "me_efficiency")) with lines linetype i, \
     for [i=1:3] "efficiency.tsv" using "epsilon":(at_tether(i, "efficiency")):(at_tether(i, "efficiency_sem")) \
         with yerrorbars linetype i title tether(word(tethers, i)), \
     NaN with lines linestyle 12 dashtype 1 title "master equation", \
     for [i=1:3] "efficiency-best.tsv" using "epsilon":(at_tether(i, "me_efficiency")) \
         with points linestyle 10 pointtype 6 pointsize 1.2 title (i == 1 ? "most forceful" : "")

set xlabel "tether stiffness k_{tether} (pN/nm)"
set logscale x
set xrange [0.0016:1.25]
set ylabel energy
set yrange [0:16]
set key bottom right
plot for [i=1:3] "efficiency-proteins.tsv" using "k_tether":(of_protein(i, "epsilon")) with lines linetype i + 3, \
     for [i=1:3] "" using (where("k_tether", 0.002, 0.002)):(of_protein(i, "epsilon")):(word(names, i)) \
         with labels left offset 0,-0.6 textcolor linetype i + 3, \
     "efficiency-best.tsv" using "k_tether":"epsilon" with linespoints linestyle 10 pointtype 6 pointsize 0.7 \
         title "most forceful"

set ylabel "force after 200 s (pN)"
set logscale y
set yrange [0.03:100]
plot "efficiency-best.tsv" using "k_tether":"me_force" with linespoints linestyle 10 pointtype 6 pointsize 0.7 \
         title "most forceful", \
     for [i=1:3] "efficiency-proteins.tsv" using "k_tether":(of_protein(i, "me_force")) \
         with lines linetype i + 3 title word(names, i)
unset multiplot
