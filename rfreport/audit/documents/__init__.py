"""Extract the visible text of PDF, Word, text and workbook files. Nothing here is about RF."""
