"""An old exhibit to a site file, in four stages. `importer.py` runs them.

../documents/  a file -> its lines, as the page shows them
finding/       lines -> candidates: each value, what it may be, and what says so
choosing/      candidates -> each antenna's inputs, and suggestions for those left blank
checking/      candidates and inputs -> the printed results, each as the figure that it is
"""
