"""The panels by which a layout is judged: figures, problems, costs and alternatives."""
