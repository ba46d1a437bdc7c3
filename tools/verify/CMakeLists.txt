tvsim_library(verify FOLDERS scenarios PUBLIC tvsim_traces tvsim_loader)

# The datasheets' figures go into this library as text. No model links it, so none can read them.
tvsim_embed_text(tvsim_verify ${PROJECT_SOURCE_DIR}/traces/figures/*.toml figure_files.inc)
