"""Seeded tables whose graph is known, for tests and for scripts/compare_readers.py."""

import csv
import io
import json
import random
from typing import NamedTuple

NAMES = [
    kind.split("¦")
    for kind in (
        "api¦db¦web¦cache¦queue¦auth¦log¦mail¦cron",
        "Ann¦Bob¦Cy¦Dora¦Émile¦山田¦Иван¦O'Neil¦Zoë",
        "0¦1¦2¦3¦4¦5¦6¦7¦12¦007",
        "Review¦Review, second round¦Draft¦Doe, Jane¦Doe¦Jane¦Acme, Inc.¦Draft, Review",
        "q0¦q1¦q2¦q0,q1¦q0,q2¦q1;q2¦{q0,q1}¦q0|q1¦[q0]¦['q0', 'q1']",
        "2024-01-01¦2024-01-02¦2024-02-29¦09:00¦10:30¦5 Jan 2024¦Q1 2024¦1.1.2024",
        "1.0¦1.1¦1.2.3¦2.0.0¦0.5¦0.25¦3.10¦1e3¦-1",
        "i = 0¦i < n¦i += 1¦return x¦x=1¦f(x)¦if (a) {¦import os¦def f(x):¦a[i]",
        "NA¦None¦null¦-¦nan¦N/A¦true¦no¦x¦Total",
        "user¦model¦start¦end¦parent¦next¦source¦to¦task¦table¦requires¦name",
        "New York¦New¦York¦salt and pepper¦salt¦pepper¦a + b¦C++¦R & D¦3FS",
        '#py¦# note¦%1¦// c¦a: b¦say "hi"¦a -> b¦a -- b¦---¦<a>¦├─ x¦two\nlines¦```mermaid',
        "INFO¦WARN¦the end of it¦it is done.¦numpy>=1.2¦a==1¦- item¦@start¦key: value",
    )
]
STATED = ["source,target", "from,to", "Source,Target", "src,dst", "predecessor,successor"]
STATED += ["caller,callee", "parent,child", "start,end", "package,dependency", "von,nach"]
GUESSED = ["task,depends_on", "module,imports", "user,friend", "predator,prey", "Wer,Wen"]
LINKS = ["Depends on", "Predecessors", "manager", "requires", "Chef", "上司", "Après"]


class Case(NamedTuple):
    text: str
    file_name: str
    options: dict
    edges: list


def written(rows, delimiter=","):
    csv.writer(text := io.StringIO(), delimiter=delimiter, lineterminator="\n").writerows(rows)
    return text.getvalue()


def odd_edges(chance):
    kinds = chance.sample(NAMES, chance.choice([1, 1, 2, 4]))
    names = chance.sample([name for kind in kinds for name in kind], chance.randint(3, 8))
    return [tuple(chance.sample(names, 2)) for _ in range(chance.choice([1, 2, 3, 4, 6, 9, 20]))]


def edge_list(seed):
    """With odd names, under a header or none, in each way of writing."""
    chance = random.Random(seed)
    edges = odd_edges(chance)
    options = chance.choice([{}, {}, {}, {"format": "edgelist"}])
    delimiter = chance.choice([",", ",", ";", "\t", " ", " -> "])
    if delimiter == " -> ":
        text = "".join(f"{source} -> {target}\n" for source, target in edges)
        return Case(text, chance.choice(["g.txt", "", "g.cfg"]), options, edges)
    header = chance.choice(["", "", chance.choice(STATED), chance.choice(STATED + GUESSED)])
    third = chance.choice([[], [], [], ["weight", "1", "2", "2.5"], ["label", "calls", "reads"]])
    rows = [[*edge, *chance.sample(third[1:], bool(third))] for edge in edges]
    if header:
        rows.insert(0, [*header.split(","), *third[:1]])
        if not options and chance.random() < 0.15:
            options = {"source_column": rows[0][0], "target_column": rows[0][1]}
    name = chance.choice(["", "g.txt" if delimiter == " " else "g.csv"])
    return Case(written(rows, delimiter), name, options, edges)


def linked_rows(seed):
    """A row for each task, with a column that names other rows. Some tasks may have no row."""
    chance = random.Random(seed)
    count, heading = chance.randint(3, 9), chance.choice(LINKS)
    names = chance.choice([*NAMES[:2], [f"T-{at}" for at in range(9)], list("123456789")])[:count]
    most, joint = chance.choice([1, 1, 3]), chance.choice([", ", ",", ";", "; "])
    links = [chance.sample(names[:at], min(at, chance.randint(1, most))) for at in range(count)]
    columns = {"Task": names, heading: [joint.join(cell) or "" for cell in links]}
    extras = {
        "Team": [chance.choice(["red", "blue"]) for _ in names],
        "Dauer": [str(chance.randint(1, 9)) for _ in names],
        "Start": [f"2024-01-{at + 10}" for at in range(count)],
        "Titel": [f"Step {name} of it" for name in names],
    }
    columns |= chance.sample(sorted(extras.items()), chance.randint(0, 3))
    order = ["Task", *chance.sample(list(columns)[1:], len(columns) - 1)]
    listed = range(chance.choice([0, 0, 0, 1, 2]), count)
    rows = [order, *([columns[key][at] for key in order] for at in listed)]
    edges = [(names[at], link) for at in listed for link in links[at]]
    edges = [edge[::-1] for edge in edges] if heading == "Predecessors" else edges
    return Case(written(rows, chance.choice(",;\t")), "g.csv", {}, edges)


def records(seed):
    """An edge list or a row for each task, in JSON."""
    chance = random.Random(seed)
    if seed % 2:
        edges, keys = odd_edges(chance), chance.choice(STATED + GUESSED[:2]).split(",")
        listed = [dict(zip(keys, edge, strict=True)) for edge in edges]
    else:
        names, key = chance.choice(NAMES)[:7], chance.choice(["needs", "friends", "deps", "après"])
        links = [chance.sample(names[:at], min(at, chance.randint(1, 2))) for at in range(7)]
        rows = zip(names, links, strict=True)
        listed = [{"id": name, "size": chance.randint(1, 7), key: to} for name, to in rows]
        edges = [(record["id"], link) for record in listed for link in record[key]]
    return Case(json.dumps(chance.choice([listed, {"items": listed}])), "g.json", {}, edges)


def matrix(seed):
    """With its rows named, and its columns named or numbered."""
    chance = random.Random(seed)
    names = chance.sample(chance.choice(NAMES), chance.randint(2, 7))
    edges = [(a, b) for a in names for b in names if a != b and chance.random() < 0.4]
    absent, present = chance.choice(["01", ("", "x"), ("0.0", "2.5"), ("no", "yes")])
    heads = chance.choice([names, names, range(1, len(names) + 1), "ABCDEFG"[: len(names)]])
    rows = [[chance.choice(["", "", "Name"]), *heads]]
    rows += [[a, *(present if (a, b) in edges else absent for b in names)] for a in names]
    return Case(written(rows, chance.choice(",;\t")), "g.csv", {}, edges)


KINDS = {kind.__name__: kind for kind in (edge_list, linked_rows, records, matrix)}
