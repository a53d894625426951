"""Stage 2: extract every value that could be an input or a result, as a candidate."""
