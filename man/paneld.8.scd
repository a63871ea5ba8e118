paneld(8)
