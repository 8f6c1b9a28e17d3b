# A mock experiment for fd-infer: data that are drawn at random from known parameters.
#
#     awk -f mock-assay.awk -v law=slip -v count=1000 -v most_sites=5 -v epsilon=6
#
# The law is slip (cross-linkers), catch (one myosin head) or hill (speeds). Any of the settings
# below can be given so. The rate laws are spelt out here, so that they also test fd-infer.

function otherwise(given, usual) {
    return given == "" ? usual : given + 0
}

# Park and Miller's generator, since each awk has a rand() of its own.
function uniform() {
    state = state * 48271 % 2147483647
    return state / 2147483647
}

function gaussian(    radius) {
    radius = sqrt(-2 * log(uniform()))
    return radius * cos(6.283185307179586 * uniform())
}

# Gillespie's method, from one bond until there is none or the watch ends.
function lifetime(load, sites, pace,    t, bound, on, off) {
    for (bound = 1; bound > 0 && t < watch; bound += uniform() * (on + off) < on ? 1 : -1) {
        on = k_off * 3.5e-6 / 1.6e-3 * exp(epsilon) * (sites - bound)
        off = k_off * bound * exp(load * x_slip / (bound * 4.1))
        if (law == "catch")
            off = head_off * exp(-load * x_catch / 4.1)
        t -= log(uniform()) / (pace * (on + off))
    }
    return t < watch ? t : watch
}

function write_lifetimes(    i, molecule, pace, load, sites, t) {
    printf "molecule\t%sload\tlifetime\tcensored\tdead_time\n", (most_sites > 1 ? "sites\t" : "")
    for (i = 0; i < count; i++) {
        if (i >= molecule * count / molecules) {
            molecule++
            pace = exp(spread * gaussian())
        }
        load = sprintf("%.6g", most_load * uniform()) + 0
        sites = 1 + int(most_sites * uniform())
        do
            t = lifetime(load, sites, pace)
        while (t < dead_time)
        printf "m%d\t%s%g\t%g\t%d\t%g\n", molecule, (most_sites > 1 ? sites "\t" : ""), load, t,
            t == watch, dead_time
    }
}

function write_speeds(    i, load, speed) {
    print "load\tspeed\tspeed_sem"
    for (i = 0; i < count; i++) {
        load = most_load * i / (count - 1)
        speed = load < f_stall ? 2 * v_walk * (f_stall - load) / (f_stall + load / alpha) : 0
        printf "%g\t%.4g\t%g\n", load, speed + noise * gaussian(), noise
    }
}

BEGIN {
    count = otherwise(count, law == "hill" ? 11 : 300)
    most_load = otherwise(most_load, 20)    # pN
    most_sites = otherwise(most_sites, 1)
    dead_time = otherwise(dead_time, 0.005) # s; shorter events go unseen
    watch = otherwise(watch, 0.3)           # s; longer ones are censored
    molecules = otherwise(molecules, 15)
    spread = otherwise(spread, 0)           # of the logarithms of the molecules' rates
    noise = otherwise(noise, 0.3)           # nm/s

    k_off = otherwise(k_off, 4)
    x_slip = otherwise(x_slip, 0.6)
    epsilon = otherwise(epsilon, 5)
    head_off = otherwise(head_off, 30)
    x_catch = otherwise(x_catch, 0.5)
    v_walk = otherwise(v_walk, 12)
    f_stall = otherwise(f_stall, 22)
    alpha = otherwise(alpha, 0.25)

    # Small seeds start alike, so the first numbers are dropped.
    state = otherwise(seed, 1)
    for (i = 0; i < 10; i++)
        uniform()
    print "# Mock data, drawn by mock-assay.awk, which holds the true values. Nothing was measured."
    if (law == "hill")
        write_speeds()
    else
        write_lifetimes()
}
