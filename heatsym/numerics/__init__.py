"""Solutions → numbers, to a stated accuracy."""
