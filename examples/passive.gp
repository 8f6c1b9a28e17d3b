rates = "0.01 0.1 1 10"
force(method, i) = strcol("method") eq method ? where("k_off", word(rates, i), column("force_mean")) : NaN

set multiplot
set xlabel energy
set ylabel "force after 200 s (pN)"
set xrange [-0.3:15.3]
set yrange [-0.08:1.3]
set key top left
set size 0.5, 1
do for [panel=0:1] {
    method = word("exact frozen", panel + 1)
    set origin 0.5*panel, 0
    set title panel ? "frozen rates, as in the paper" : "the exact process"
    plot for [i=1:4] "passive.tsv" using "epsilon":(force(method, i)):"force_sem" \
             with yerrorlines linetype i title rate(word(rates, i)), \
         "passive-theory.tsv" using "epsilon":"mf_force" with lines linestyle 10 title "mean field", \
         "" using "epsilon":"mf_force_ss" with lines linestyle 11 title "its steady state"
}

set origin 0.285, 0.53
set size 0.215, 0.39
set title "single runs, k_{off} = 10 /s" font ",8" offset 0,-0.8
set xlabel "time (s)" font ",8" offset 0,0.9
set ylabel "overlap (nm)" font ",8" offset 2.2,0
set tics font ",8"
set xrange [0:200]
set yrange [-70:190]
set xtics 100 offset 0,0.4
set ytics 50 offset 0.6,0
set key top right font ",7" samplen 0.7 spacing 0.9
plot for [i=1:3] "passive-runs.tsv" using "t":(where("epsilon", word("7 10 15", i), column("overlap"))) \
     with steps linecolor rgb word("#000000 #56B4E9 #D55E00", i) title word("7 10 15", i)." kT"
unset multiplot
