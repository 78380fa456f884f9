"""The closeness matrix, and deriving it from scores."""
