# What the gnuplot scripts share, beside the look that fd-plot gives them.
set encoding utf8
set datafile separator tab
set key noautotitle

# A value for the rows in which a column has a given value, and no point for the others.
where(key, wanted, value) = column(key) == wanted ? value : NaN

energy = "binding energy ε (kT)"
rate(k) = "k_{off} = ".k." /s"
tether(k) = "k_{tether} = ".k." pN/nm"
