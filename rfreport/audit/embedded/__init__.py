"""An exhibit that carries its own inputs, back to a site file. `restore.py` runs the stages.

carrier.py    a PDF or Word file -> its stored data, and its text as it now reads
record.py     the stored data -> a checked record
locate.py     the record and the text -> what is now printed for each marked value
edits.py      the printed inputs -> their differences from the stored ones
paragraphs.py the rest of a Word file's text -> where it was changed
results.py    the printed results -> the `filed` figures
site_file.py  all of these -> the text of a site file
"""
