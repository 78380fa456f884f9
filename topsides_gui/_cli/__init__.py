"""The `topsides` command: parse, call, print."""
