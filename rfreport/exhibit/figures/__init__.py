"""The exhibit's figures, as SVG. Their words come from the templates."""
