"""The propagation of distributions by Monte Carlo (JCGM 101)."""

from budgets.calculator.monte_carlo.runs import check_request, new_seed, simulate, simulate_all

__all__ = ["check_request", "new_seed", "simulate", "simulate_all"]
