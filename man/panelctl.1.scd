panelctl(1)
