"""Read YAML site files, and the shared files that they extend, into trees of text."""
