"""The Django project: settings, root URLs, accounts and the console command."""
