"""The templates of releases up to 0.2.0, kept for users who edited a copy of them.

This package and `templates/legacy/` are frozen: nothing new is added to either.

- `origin` tells which release a copy is from, and whether it was edited.
- `coverage` lists the keys and reasons that the frozen set can describe.
- `gaps` lists the stations that a copy from one of the first two releases could misdescribe.
- `corrections` puts right what the first release's copies would now print falsely.
- `completion` gives a copy the words and macros that it lacks.
- `view` and `findings` are the `view` variable, and `rendering` puts all of these together.
"""
