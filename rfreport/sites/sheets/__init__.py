"""Fleet sheets: cells, headings, tables, and rows to sites."""
