"""The compact geometry: each vertex is a box with its name inside."""
