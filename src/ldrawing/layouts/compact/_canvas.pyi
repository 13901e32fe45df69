from ldrawing.layouts.compact.problem import Problem

class Canvas:
    def __init__(self, problem: Problem) -> None: ...
