from django.contrib.auth.hashers import Argon2PasswordHasher


class QuickArgon2(Argon2PasswordHasher):
    """At its lowest cost. The servers and commands that tests start use the real one."""

    time_cost, memory_cost, parallelism = 1, 8, 1
