"""Reading the files that users save: text in any encoding, worksheets and problem sets."""
