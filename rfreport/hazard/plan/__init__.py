"""The site plan: zones, areas and the fence. All but `results` need numpy and shapely."""
