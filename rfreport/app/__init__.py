"""The browser app, over a folder of site files."""
