"""Tables in, however people saved them. Needs no Django."""
