"""The faults, in one module for each area of the library."""
