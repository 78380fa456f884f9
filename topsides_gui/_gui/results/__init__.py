"""The panels by which a layout is assessment: figures, problems, costs and alternatives."""
