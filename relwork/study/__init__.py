"""What a student does, with no widget in it: the sheet, progress, a form and a live example."""
