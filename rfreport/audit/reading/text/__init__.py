"""Stage 1: a file to its lines, as the page shows them."""
