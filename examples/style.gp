# The style of all figures. Call it with the width and height in inches: call "style.gp" 7 4.5
if (format eq "png") {
    set terminal pngcairo size 150*ARG1, 150*ARG2 font "sans,10" fontscale 1.45 linewidth 1.5 pointscale 1.4
}
if (format eq "svg") {
    set terminal svg size 100*ARG1, 100*ARG2 font "sans,13" background "white"
}
if (format eq "pdf") {
    set terminal pdfcairo size 1.0*ARG1, 1.0*ARG2 font "sans,10" fontscale 0.68 linewidth 1.3 pointscale 0.65
}
set output name.".".format
set encoding utf8

set datafile separator tab
set key noautotitle
set key Left reverse samplen 2 spacing 1.1
set border 3
set tics nomirror out scale 0.6
set errorbars 0.5
set pointintervalbox 0.01

# The colours of Okabe and Ito, which colour-blind readers can tell apart, each with its own symbol.
set linetype 1 linecolor rgb "#0072B2" pointtype 7 pointsize 0.55 linewidth 1.3
set linetype 2 linecolor rgb "#E69F00" pointtype 5 pointsize 0.5 linewidth 1.3
set linetype 3 linecolor rgb "#009E73" pointtype 9 pointsize 0.65 linewidth 1.3
set linetype 4 linecolor rgb "#CC79A7" pointtype 13 pointsize 0.65 linewidth 1.3
set linetype 5 linecolor rgb "#56B4E9" pointtype 11 pointsize 0.65 linewidth 1.3
set style line 10 linecolor rgb "black" linewidth 1.3
set style line 11 linecolor rgb "black" linewidth 1.3 dashtype 2
set style line 12 linecolor rgb "#888888" linewidth 1.3 dashtype 3

# A value for the rows in which a column has a given value, and no point for the others.
where(key, wanted, value) = column(key) == wanted ? value : NaN

energy = "binding energy ε (kT)"
rate(k) = "k_{off} = ".k." /s"
