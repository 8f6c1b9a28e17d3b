call "style.gp" 6.4 4
loads = "0 5 15"
set xlabel "binding sites in the overlap"
set ylabel "mean time to release at 6 kT (s)"
set xrange [0.5:16.5]
set logscale y
set key top left
plot "release.tsv" using "sites":(where("load", 0, column("fpt_formula"))) \
         with lines linecolor rgb "#cccccc" linewidth 6 title "the paper's formula", \
     for [i=1:3] "" using "sites":(where("load", word(loads, i), column("fpt_unbind"))) \
         with lines linetype i title "exact, ".word(loads, i)." pN", \
     for [i=1:3] "" using "sites":(where("load", word(loads, i), column("fpt_sample_mean"))):"fpt_sample_sem" \
         with yerrorbars linetype i title "sampled, ".word(loads, i)." pN"
