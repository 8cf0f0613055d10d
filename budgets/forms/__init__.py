"""What people type and click, turned into edits of a draft."""
