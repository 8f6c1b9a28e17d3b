call "style.gp" 12 4
energies = "5 7 9"
# A bin with few cycles is all noise, and so is a value that has no error.
measured(i, what) = column("cycles") < 100 || !(column(what."_sem") > 0) ? NaN : \
    where("epsilon", word(energies, i), column(what))

set multiplot layout 1,3
set xlabel "overlap (nm)"
set xrange [0:200]
set xtics 50
set xzeroaxis linestyle 12
do for [panel=1:3] {
    what = word("v_eff chi xi", panel)
    set ylabel word("'effective velocity (nm/s)' 'gain of a contraction, χ (nm)' 'loss of an extension, ξ (nm)'", panel)
    if (panel == 1) { set key top right } else { unset key }
    if (panel == 3) { set yrange [-20:45] }
    plot for [i=1:3] "ratchet-theory.tsv" using "overlap":(where("epsilon", word(energies, i), column("pred_".what))) \
             with lines linetype i notitle, \
         for [i=1:3] "ratchet.tsv" using "overlap":(measured(i, what)):(column(what."_sem")) \
             with yerrorbars linetype i title word(energies, i)." kT, measured", \
         NaN with lines linecolor rgb "#888888" title "predicted"
}
unset multiplot
