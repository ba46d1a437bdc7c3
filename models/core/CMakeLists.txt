tvsim_library(core FOLDERS debug PUBLIC tvsim::systemc)
