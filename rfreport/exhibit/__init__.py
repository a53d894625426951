"""An Analysis in, bytes out: HTML from the templates, and from that HTML the PDF and Word files."""
