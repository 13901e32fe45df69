"""A mixed integer program, gathered in blocks of like variables and like rows, for HiGHS."""

import tempfile
from pathlib import Path

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

Variables = NDArray[np.int64]
Term = tuple[ArrayLike, Variables]
"""Coefficients, and for each row one variable or a list of them."""


class Program:
    """Minimises a sum. Each variable comes with its value in one known solution."""

    def __init__(self) -> None:
        self.prefix = ""
        """Put before the names of the variables that follow."""
        self._count = 0
        self._names: list[tuple[str, np.ndarray]] = []
        self._columns: list[np.ndarray] = []
        self._rows: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = []

    def variables(
        self,
        name: str,
        subscripts: np.ndarray,
        known: ArrayLike,
        bounds: tuple[float, float] = (0, 1),
        cost: float = 0,
        integer: bool = True,
    ) -> Variables:
        """One for each row of subscripts, which count from 0 here and from 1 in the names."""
        count = len(subscripts)
        self._names.append((self.prefix + name, np.column_stack([subscripts]) + 1))
        fields = (cost, *bounds, integer, np.ravel(known))
        self._columns.append(np.array([np.broadcast_to(of, count) for of in fields], dtype=float))
        self._count += count
        return np.arange(self._count - count, self._count)

    def require(self, *terms: Term, least: ArrayLike = -np.inf, most: ArrayLike = np.inf) -> None:
        """Rows that each bound a sum. No variable may come twice in one."""
        blocks = [np.column_stack([variables]) for _, variables in terms]
        factors = [
            np.broadcast_to(term[0], of.shape) for term, of in zip(terms, blocks, strict=True)
        ]
        limits = np.array([np.broadcast_to(limit, len(blocks[0])) for limit in (least, most)])
        self._rows.append((np.hstack(blocks), np.hstack(factors), limits))

    @property
    def known_solution(self) -> NDArray[np.float64]:
        return np.concatenate([block[-1] for block in self._columns])

    def solver(self) -> highspy.Highs:
        costs, lower, upper, integer, _ = np.hstack(self._columns)
        widths = np.concatenate([np.full(len(rows), rows.shape[1]) for rows, _, _ in self._rows])
        least, most = np.hstack([limits for _, _, limits in self._rows]).astype(float)
        indices = np.concatenate([rows.ravel() for rows, _, _ in self._rows]).astype(np.int32)
        values = np.concatenate([factors.ravel() for _, factors, _ in self._rows]).astype(float)
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.silent()
        status = highs.passModel(
            self._count,
            len(widths),
            len(values),
            int(highspy.MatrixFormat.kRowwise),
            int(highspy.ObjSense.kMinimize),
            0.0,
            costs,
            lower,
            upper,
            least,
            most,
            (np.cumsum(widths) - widths).astype(np.int32),
            indices,
            values,
            integer.astype(np.int32),
        )
        if status == highspy.HighsStatus.kError:
            raise ValueError("HiGHS refused the program")
        return highs

    def export(self, suffix: str) -> bytes:
        """The content of a ".lp" or ".mps" file."""
        highs = self.solver()
        names = (
            "_".join([name, *map(str, numbers)])
            for name, subscripts in self._names
            for numbers in subscripts.tolist()
        )
        for number, name in enumerate(names):
            highs.passColName(number, name)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, f"ldrawing{suffix}")
            highs.writeModel(str(path))
            return path.read_bytes()
