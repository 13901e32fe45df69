"""Facts about a graph, put into words or JSON."""
