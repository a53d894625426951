"""Keeping templates that users copied out of an earlier release working, and truthful.

- `origin`: which release a copy is from. One that was never edited is simply today's file.
- `gaps`: the stations that an edited copy could misdescribe. They get the built-in file.
- `corrections`: what is put right in the first release's copies. That list is closed.
- `completion`: a copy gets the words and macros that it lacks, and what it leaves unsaid is added.
"""
