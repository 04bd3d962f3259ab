"""Document objects. They work without a GUI."""
