"""Stage 4: which printed result is which, once the inputs are known."""
