#!/usr/bin/env python
from mu_site.cli import main

if __name__ == "__main__":
    main()
