"""One expression to text: plain, for a terminal, or LaTeX."""
