"""The Python side of the exchange that user-code/process describes."""
