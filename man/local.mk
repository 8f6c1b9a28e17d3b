dist_man_MANS += man/forcedipole.7 man/forcedipole-results.7 man/forcedipole-speed.7 \
	man/forcedipole-tutorial.7
