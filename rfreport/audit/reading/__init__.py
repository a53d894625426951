"""An old exhibit to a draft site file."""
