paneld.conf(5)
