"""Lists the generated tables that a released build reads rightly and this source does not.

    python scripts/compare_readers.py COUNT BUILD...

Each BUILD is a folder that holds the package `ldrawing`, as `pip install --target` makes it.
Run it from the project's root. It exits with 1 if it lists anything.
"""

import json
import os
import subprocess
import sys


def verdicts(count: int) -> dict[str, str]:
    """Of the build that this process imports: "right", or what it gave instead."""
    import ldrawing
    from tests.readers.generated import KINDS
    from tests.readers.reading import edges, read_noting

    found = {}
    for kind, generate in KINDS.items():
        for seed in range(count):
            case = generate(seed)
            try:
                read = edges(read_noting(case.text, case.file_name, **case.options)[0])
                verdict = "right" if sorted(read) == sorted(case.edges) else str(read)
            except (ldrawing.InputError, ldrawing.OptionError) as error:
                verdict = f"refused: {error}"
            found[f"{kind} {seed}"] = verdict
    return found


def verdicts_of(build: str, count: str) -> dict[str, str]:
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([build, "."])}
    output = subprocess.check_output([sys.executable, __file__, count], env=environment)
    found: dict[str, str] = json.loads(output)
    print(f"{build}: {[*found.values()].count('right')} of {len(found)} right")
    return found


def main(count: str, *builds: str) -> bool:
    if not builds:
        json.dump(verdicts(int(count)), sys.stdout)
        return False
    released = {build: verdicts_of(build, count) for build in builds}
    has_lost = False
    for case, verdict in verdicts_of("src", count).items():
        right = [build for build in builds if released[build][case] == "right"]
        if right and verdict != "right":
            print(f"{case}: right in {', '.join(right)}; now {verdict[:200]}")
            has_lost = True
    return has_lost


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
