"""Stage 4: match each printed result to a computed figure, once the inputs are known."""
