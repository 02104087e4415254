"""What a problem must meet before it is solved: sizes, sound data, a well-posed whole."""
