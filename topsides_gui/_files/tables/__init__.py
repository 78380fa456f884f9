"""Tables in and out: typed, pasted, imported and exported by the same rules."""
