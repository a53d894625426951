"""Site files: YAML to trees, and the files that they extend."""
