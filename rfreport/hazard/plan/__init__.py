"""The site plan: zones, areas and the fence. All modules but `results` need numpy and shapely."""
