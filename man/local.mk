dist_man_MANS = man/fd-simulate.1 man/fd-average.1 man/fd-meanfield.1 man/fd-fpt.1 \
	man/fd-ratchet.1 man/fd-fit.1 man/fd-master.1 man/libforcedipole.3 man/fd-table.5 \
	man/forcedipole.7
