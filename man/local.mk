dist_man_MANS += man/forcedipole.7
