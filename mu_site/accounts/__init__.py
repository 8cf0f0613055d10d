"""People, and the workspaces through which they reach budgets."""
