"""Figures to SVG, for the page and the PDF alike. Needs no Django."""
