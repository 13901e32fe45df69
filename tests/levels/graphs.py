"""Seeded diagrams that use every feature which bears on the layout."""

import random
from io import StringIO

SHAPES = "box", "ellipse", "diamond", "circle", "point", "plaintext", "cylinder"
WORDS = "a", "ok", "retry", "a longer label", "two\\nlines"


def dot(text):
    return StringIO(text)


def random_diagram(seed, most=14):
    rng = random.Random(seed)
    count = rng.randint(1, most)
    # Each diagram leans on a few features, so that they also meet in numbers.
    share = {
        name: rng.choice((0, 0, 0.2, 0.7))
        for name in ["label", "kind", "port", "end", "shape", "hint"]
    }
    has = lambda feature: rng.random() < share[feature]  # noqa: E731
    homes = [rng.randrange(-1, 4) if seed % 3 == 0 else -1 for _ in range(count)]
    records = {vertex for vertex in range(count) if has("port")}

    def vertex(number):
        if number in records:
            label = rng.choice(
                ("{<p>one|<q>two|<r>three}", "{top|{<p>T|<q>F|<r>x}}", "<p>a|<q>b|<r>c")
            )
            return f'v{number} [shape=record, label="{label}"]'
        if has("hint") and has("shape"):
            return f"v{number} [shape=point, style=invis]"
        shape = rng.choice(SHAPES) if has("shape") else "box"
        return f'v{number} [shape={shape}, label="{rng.choice(WORDS)} {number}"]'

    def end(number):
        port = f":{rng.choice('pqr')}" if number in records and rng.random() < 0.7 else ""
        return f"v{number}{port}" + (
            f":{rng.choice('nesw')}" if has("hint") and has("hint") else ""
        )

    def edge():
        tail, head = rng.randrange(count), rng.randrange(count)
        looks = [f'label="{rng.choice(WORDS)}"'] * has("label")
        looks += [
            rng.choice(("color=red", "style=dashed", "arrowhead=odiamond", "dir=both"))
        ] * has("kind")
        looks += [f'{rng.choice(("head", "tail"))}label="{rng.choice(WORDS)}"'] * has("end")
        hints = (
            "constraint=false",
            "style=invis",
            "minlen=2",
            f"lhead=cluster{homes[head] % 5}",
            f"ltail=cluster{homes[tail] % 5}",
        )
        looks += [rng.choice(hints) for _ in range(2) if has("hint")]
        return f"{end(tail)} -> {end(head)} [{', '.join(looks)}]"

    def members(group):
        return "; ".join(vertex(number) for number, home in enumerate(homes) if home == group)

    def cluster(group, inner=""):
        return (
            f'subgraph cluster{group} {{ label="{rng.choice(WORDS)}"; {members(group)} {inner} }}'
        )

    lines = [f"rankdir={rng.choice(('TB', 'TB', 'LR', 'BT', 'RL'))}; compound=true", members(-1)]
    lines += [cluster(0, cluster(1)), cluster(2), cluster(3)]
    lines += [edge() for _ in range(round(count * rng.choice((0.6, 1, 1.5, 2.5))))]
    if has("hint"):
        lines.append(f"{{ rank={rng.choice(('same', 'min', 'max'))}; v0; v{count // 2} }}")
    return "digraph {\n" + "\n".join(lines) + "\n}"


def random_states(seed):
    """A state diagram with transitions among plain, composite and nested states."""
    rng = random.Random(seed)
    lines = ["stateDiagram-v2", f"direction {rng.choice(('TB', 'LR', 'BT', 'RL'))}"]
    lines += ["state G {", "a", "state H {", "b --> c", "}", "}", "state K {", "d", "}"]
    for _ in range(rng.randint(1, 9)):
        label = rng.choice(("", ": go", ": a longer label"))
        lines.append(f"{rng.choice('GGHKabcdxy')} --> {rng.choice('GGHKabcdxy')}{label}")
    return "\n".join(lines)
