"""Stage 2: lines to candidates. Nothing is decided here."""
