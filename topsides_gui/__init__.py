"""Lay out the topsides of a floating offshore plant."""
