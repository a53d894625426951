"""Read fleet sheets into one tree of text for each site.

`cells` and `workbooks` read a file into grids of text, and `layout` finds the tables in a grid.
`headings` and `columns` decide which key each column holds, `table` reads a row, and `fleet`
groups the rows into sites.
"""
