"""Advice that needs no set-up, and the rules that would follow from it. It judges no validity."""
