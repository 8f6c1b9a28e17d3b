links = "0.25 1 8 inf"
force(motor, k, i) = strcol("k_link") eq word(links, i) ? \
    where("motor", motor, where("k_tether", k, column("force_mean"))) : NaN
link(i) = i < 4 ? "k_{link} = ".word(links, i)." pN/nm" : "rigid, as in the paper"

set multiplot layout 2,2
set xlabel energy
set ylabel "force after 200 s (pN)"
set xrange [-0.3:15.3]
set key top left
set datafile missing NaN
do for [motor=0:1] {
    do for [k in "0.01 0.1"] {
        set title (motor ? "active, " : "passive, ").tether(k)
        plot for [i=1:4] "springs.tsv" using "epsilon":(force(motor, k, i)):"force_sem" \
            with yerrorlines linetype i title link(i)
        unset key
    }
}
unset multiplot
