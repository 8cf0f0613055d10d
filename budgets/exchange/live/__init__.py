"""A budget as a workbook with live formulas. `workbook` is the way out."""
