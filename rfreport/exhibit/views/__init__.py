"""Values prepared from an analysis, which the sections, the figures and the legacy set share."""
