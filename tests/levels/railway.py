"""A reader who knows nothing but the SVG, and follows its lines as a train would."""

import re
from xml.etree import ElementTree

_ARGUMENTS = {"M": 2, "m": 2, "H": 1, "V": 1, "l": 2, "c": 6, "z": 0}


def outlines(svg, name):
    """The title and the points of each subpath in a batch; a curve's handles are among them."""
    batch = svg.find(f".//{{*}}g[@class='graph']/{{*}}g[@class='{name}']")
    for path in [] if batch is None else batch.iterfind(".//{*}path"):
        found, here = [], 0j
        for command, text in re.findall(r"([MmHVlcz])([^MmHVlcz]*)", path.get("d")):
            numbers = [float(number) for number in re.findall(r"-?[\d.]+", text)]
            assert len(numbers) == _ARGUMENTS[command]
            points = [complex(*pair) for pair in zip(numbers[::2], numbers[1::2], strict=False)]
            if command in "Mm":
                found.append([points[0] + here * (command == "m")])
            elif command in "HV":
                x, y = (numbers[0], here.imag) if command == "H" else (here.real, numbers[0])
                found[-1].append(complex(x, y))
            else:
                found[-1] += [here + point for point in points]
            here = found[-1][0 if command == "z" else -1]
        yield from ((path.findtext("{*}title"), points) for points in found)


def whole(point):
    return complex(round(point.real), round(point.imag))


def heading(start, end):
    return whole((end - start) / abs(end - start))


def read_arcs(text):
    """The vertices must be boxes, and the arcs have plain arrowheads."""
    svg = ElementTree.fromstring(text)
    boxes = {}
    for name, points in outlines(svg, "vertices"):
        xs, ys = [p.real for p in points], [p.imag for p in points]
        boxes[name] = min(xs), min(ys), max(xs), max(ys)

    def box_at(point):
        held = (
            of
            for of, (a, b, c, d) in boxes.items()
            if a <= point.real <= c and b <= point.imag <= d
        )
        return next(held, None)

    # From a point and a heading, to where the track leads.
    onward, starts, tips = {}, [], {}
    for _, ends in outlines(svg, "lines"):
        for start, end in (ends, ends[::-1]):
            step = heading(start, end)
            for at in range(round(abs(end - start))):
                onward.setdefault((start + at * step, step), set()).add(
                    (start + (at + 1) * step, step)
                )
            starts += [(start, step)] * (box_at(start) is not None)
    for _, curve in outlines(svg, "junctions"):
        for a, b, c, d in (curve, curve[::-1]):
            onward.setdefault((whole(a), heading(a, b)), set()).add((whole(d), heading(c, d)))
    for _, (tip, one, other) in outlines(svg, "arrowheads"):
        base = whole((one + other) / 2)
        tips[base, heading(base, tip)] = box_at(whole(tip))

    arcs = set()
    for start in starts:
        seen, waiting = {start}, [start]
        while waiting:
            if (state := waiting.pop()) in tips:
                arcs.add((box_at(start[0]), tips[state]))
            waiting += (ahead := onward.get(state, set()) - seen)
            seen |= ahead
    return arcs
