"""Nets -> order: put vertices in a line so that the nets' spans are least.

Nothing here knows of axes, files or pictures. An *order* lists vertex numbers from first to last.
"""
