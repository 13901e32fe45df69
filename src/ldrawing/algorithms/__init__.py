"""Graph algorithms on arrays of vertex numbers: walks, components and feedback arcs."""
