"""Speed and memory, measured on the machine at hand. Run them with `make bench`."""
