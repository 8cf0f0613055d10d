"""A result in words, formatted figures and charts: what pages, PDFs and terminals share."""
