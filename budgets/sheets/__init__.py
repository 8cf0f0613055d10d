"""The editor’s pages as regions of cells, so that an edit sends figures and not a page."""
