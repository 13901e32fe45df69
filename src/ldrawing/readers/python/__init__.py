"""The imports of Python source, which is read and never run.

`places` finds the source, `statements` reads a file, `manifests` reads where a project says
that its packages are, `roots` infers what the modules are called, and `resolution` finds the module
that each import means.
"""

TOP_LEVEL, IN_FUNCTION, FOR_CHECKERS = "top-level", "function", "type-checking"
"""The kinds of import statement."""
