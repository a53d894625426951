"""Read a station from the text of an exhibit, in four stages. `importer.py` runs them.

1. ../documents/  turns a file into the lines that its pages show.
2. extraction/    turns lines into candidates. A candidate is a value, with the keys that it may
                  belong to and the strength of the evidence for that.
3. selection/     chooses each antenna's inputs from the candidates.
4. verification/  matches the printed results to the figures that follow from those inputs.

A candidate is "named" if a label or a sentence says what it is. One with weaker evidence is a
"hint": it is used only if other figures confirm it, and is otherwise offered as a suggestion.
"""
