"""Themes, colours and shapes."""
