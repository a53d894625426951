"""Any document to its lines, as the page shows them. Nothing here knows of antennas."""
