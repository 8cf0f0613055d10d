"""A live workbook that comes back, with the edits made in it. `reading` is the way in."""
