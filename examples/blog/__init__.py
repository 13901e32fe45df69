"""A tiny package with one import cycle, for the tutorial."""

from .app import PAGES

__all__ = ["PAGES"]
