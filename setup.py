"""Compile the Cython kernels; everything else is in pyproject.toml.

LDRAWING_CHECKED=1 builds them with bounds checks, for testing.
"""

import os
import sys

from Cython.Build import cythonize
from setuptools import Extension, setup

checked = os.environ.get("LDRAWING_CHECKED") == "1"
# Fused multiply-adds round differently, which would make layouts differ between processors.
flags = [] if sys.platform == "win32" else ["-O1" if checked else "-O3", "-ffp-contract=off", "-g0"]
build_dir = "build/checked" if checked else "build/c"
# Cython's memoryview code, compiled and loaded once for all kernels.
support = "ldrawing._cython_support"

setup(
    ext_modules=cythonize(
        [
            Extension("*", ["src/**/*.pyx"], extra_compile_args=flags),
            Extension(support, [], extra_compile_args=flags),
        ],
        shared_utility_qualified_name=support,
        include_path=["src"],
        build_dir=build_dir,
        compiler_directives={
            "language_level": 3,
            "boundscheck": checked,
            "initializedcheck": checked,
            "wraparound": False,
            "cdivision": True,
            "show_performance_hints": not checked,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
