from ldrawing.layouts.levels._costs import Costs
from ldrawing.model.graph import Indices

class Search(Costs):
    def __init__(self, starts: Indices, incident: Indices, *tables: object) -> None: ...
    def anneal(
        self,
        places: Indices,
        ways: Indices,
        movers: Indices,
        moves: int,
        work: int,
        heat: int,
        seed: int,
        alone: bool,
        stop: Indices,
    ) -> tuple[int, int]: ...
