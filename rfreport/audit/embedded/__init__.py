"""Restore a station from the inputs that are stored in its exhibit. `restore.py` runs the stages.

exhibit_file.py  opens a PDF or Word file, and returns its stored data and its present text
record.py        decodes and validates the stored data
locate.py        finds what is now printed for each value that a template marked
edits.py         compares the printed inputs with the stored ones
paragraphs.py    finds changes to the rest of a Word file's text
results.py       collects the printed results as `filed` figures
site_file.py     writes the text of the site file
"""
