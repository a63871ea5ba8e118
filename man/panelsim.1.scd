panelsim(1)
