"""Graphs, drawings and looks as plain data, which every stage shares."""
