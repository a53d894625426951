"""The folder and its files: finding, changing and saving them without loss."""
