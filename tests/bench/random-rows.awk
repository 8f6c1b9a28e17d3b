# awk -v seed=S -v rows=N -f random-rows.awk: settings for fd-master, one row a line.
# Half of the lesser parameters keep their defaults, since round numbers, such as a step that
# divides the spacing, are the hard case for a mesh. Motors stall early, which keeps rows cheap.

# Park and Miller's generator, so that every awk draws the same rows.
function uniform(low, high) {
    state = state * 48271 % 2147483647
    return low + (high - low) * state / 2147483647
}

function ratio(low, high) {
    return exp(uniform(log(low), log(high)))
}

function set(name, value, chance) {
    if (uniform(0, 1) < chance)
        printf " %s=" (value ~ /^[a-z]/ ? "%s" : "%.3g"), name, value
}

BEGIN {
    state = seed
    for (i = 0; i < 10; i++)
        uniform(0, 1)
    for (row = 0; row < rows; row++) {
        printf "motor=%d", (uniform(0, 1) < 0.9)
        set("epsilon", uniform(0, 1) < 0.6 ? uniform(3, 8) : uniform(0, 15), 1)
        time = uniform(0, 1)
        set("t", time < 0.1 ? "inf" : time < 0.3 ? ratio(0.01, 1e6) : ratio(1, 200), 1)
        set("f_stall", uniform(0, 1) < 0.2 ? ratio(0.5, 3) : ratio(3, 14), 1)
        set("k_tether", uniform(0, 1) < 0.1 ? ratio(0.5, 2) : ratio(0.02, 0.5), 0.85)
        set("k_head", ratio(0.3, 1.5), 0.5)
        set("v_walk", ratio(3, 100), 0.5)
        set("head_off", ratio(0.4, 4), 0.5)
        set("k_off", ratio(0.3, 30), 0.5)
        set("x_slip", ratio(0.1, 3), 0.3)
        set("x_catch", ratio(0.5, 4), 0.3)
        set("catch_floor", 0, 0.3)
        set("beta", 2, 0.3)
        set("alpha", ratio(0.1, 1), 0.2)
        set("heads", int(uniform(3, 16)), 0.2)
        set("eta", ratio(2e-4, 1e-2), 0.2)
        set("spacing", ratio(6, 30), 0.3)
        set("step", ratio(4, 10), 0.3)
        set("overlap0", uniform(0, 70), 0.3)
        set("length", uniform(70, 200), 0.25)
        set("slip", "sites", 0.3)
        set("loading", "balance", 0.2)
        set("stiffness", "all", 0.05)
        print ""
    }
}
