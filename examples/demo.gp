call "style.gp" 6.4 4
set xlabel energy
set ylabel "force after 200 s (pN)"
set xrange [-0.3:15.3]
set yrange [-0.08:1.05]
set key top left

rates = "0.1 1 10"
plot for [i=1:3] "demo-theory.tsv" using "epsilon":(where("k_off", word(rates, i), column("me_force"))) \
         with lines linetype i notitle, \
     for [i=1:3] "demo.tsv" using "epsilon":(where("k_off", word(rates, i), column("force_mean"))):"force_sem" \
         with yerrorbars linetype i title rate(word(rates, i)), \
     NaN with lines linecolor rgb "#888888" title "exact, for each rate", \
     "demo-theory.tsv" using "epsilon":(where("k_off", 10, column("mf_force"))) with lines linestyle 10 title "mean field", \
     "" using "epsilon":(where("k_off", 10, column("mf_force_ss"))) with lines linestyle 11 title "its steady state"
