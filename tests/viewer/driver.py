"""Uses the viewer as a person would, finding things where the scene says that they are."""

import io
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import numpy as np
from PIL import Image, ImageColor

import ldrawing
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Group
from ldrawing.views.imports import IMPORTS, ImportLine, edge_attributes

SVG = "{http://www.w3.org/2000/svg}"


class Viewer:
    def __init__(self, page, picture):
        self.page, self.graph, self.scene = page, picture.drawing.graph, picture._figure.scene
        self.canvas, self.panel = page.locator("canvas"), page.locator("aside")
        self.tooltip = page.get_by_role("tooltip")
        self.canvas.wait_for()

    @property
    def camera(self):
        """(scale, x, y), once the picture has come to rest."""
        settled = """async (canvas) => {
          const frame = () => new Promise(requestAnimationFrame);
          await frame();
          do await frame(); while (!canvas.dataset.camera);
          return canvas.dataset.camera.split(" ").map(Number);
        }"""
        return tuple(self.canvas.evaluate(settled))

    @property
    def address(self):
        fields = parse_qs(urlsplit(self.page.evaluate("location.href")).fragment)
        return {name: " ".join(values) for name, values in fields.items()}

    def on_page(self, x, y):
        (scale, dx, dy), box = self.camera, self.canvas.bounding_box()
        return float(box["x"] + x * scale + dx), float(box["y"] + y * scale + dy)

    def corner(self, source, target):
        """Where one vertex's column meets another's row, in the scene."""
        vertices, index = self.scene.vertices, self.graph.index
        if self.scene.routes and source == target:
            return vertices.bounds[index[source]].reshape(2, 2).mean(axis=0)
        for route in self.scene.routes:
            if route[:2] == (index[source], index[target]):
                return route.points[1]
        return vertices.column[index[source]], vertices.row[index[target]]

    def spot(self, source, target=None):
        """Of a vertex, or of a junction."""
        return self.on_page(*self.corner(source, source if target is None else target))

    def hover(self, *ends):
        self.page.mouse.move(*self.spot(*ends))

    def click(self, *ends):
        self.page.mouse.click(*self.spot(*ends))

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def listed(self, selector="section"):
        return self.panel.locator(f"{selector} .link").all_inner_texts()

    def image(self):
        self.camera  # noqa: B018
        return Image.open(io.BytesIO(self.page.screenshot())).convert("RGB")

    def color(self, role, theme="light"):
        return ImageColor.getrgb(self.scene.palettes[theme][role])

    def colors_near(self, image, x, y):
        """Around a point of the scene."""
        left, top = map(round, self.on_page(x, y))
        return {
            color for _, color in image.crop((left - 2, top - 2, left + 3, top + 3)).getcolors()
        }

    def save(self, format):
        self.camera  # noqa: B018
        with self.page.expect_download() as started:
            self.press(f"Save the view as {format}")
        return started.value.path().read_bytes()

    def saved_svg(self):
        return ElementTree.fromstring(self.save("SVG"))

    def texts(self):
        """What the saved picture says, each with its element."""
        return {text.text: text for text in self.saved_svg().iter(SVG + "text")}

    def headers(self):
        """The names in the frozen headers, in order: the rows', then the columns'."""
        children = list(self.saved_svg())
        # The headers' rule is the last line painted, and their names follow it.
        last = max(at for at, child in enumerate(children) if child.tag == SVG + "g")
        texts = [child for child in children[last:] if child.tag == SVG + "text"]
        rows = sorted((float(t.get("y")), t.text) for t in texts if not t.get("transform"))
        columns = sorted((float(t.get("x")), t.text) for t in texts if t.get("transform"))
        return [name for _, name in rows], [name for _, name in columns]


def picture_of(arcs, columns, rows, vertices=None, groups=(), membership=None, **look):
    """`arcs` maps "ab" to the attributes of a → b. Vertices are letters, in the orders given."""
    ids = sorted(columns)
    sources, targets = (np.array([ids.index(arc[end]) for arc in arcs]) for end in (0, 1))
    graph = Graph(
        ids,
        sources,
        targets,
        [(vertices or {}).get(id, {}) for id in ids],
        list(arcs.values()),
        np.array([(membership or {}).get(id, -1) for id in ids]),
        groups,
    )
    x, y = (np.array([order.index(id) + 1 for id in ids]) for order in (columns, rows))
    return ldrawing.draw(Drawing(graph, x, y, grouped=bool(groups)), **look)


def small(**look):
    """a → b → c → d → b, c → e, a → e twice, f alone with a loop."""
    arcs = {"ab": {"label": "calls", "weight": 2.5}, "bc": {}, "cd": {}, "db": {}, "ce": {}}
    arcs |= {"ae": {"label": "reads"}, "ae again": {"label": "writes"}, "ff": {"label": "ticks"}}
    return picture_of(arcs, "afbdce", "abfcde", {"c": {"owner": "core", "n": 2**70}}, **look)


def nested():
    """Group "out" holds b and group "in", which holds c and d. Group "side" holds e and f."""
    groups = [Group("out", "out"), Group("in", "in", 0), Group("side", "side")]
    arcs = {arc: {} for arc in ("ab", "ac", "ad", "bc", "cd", "de", "cf", "ef", "fg", "ga")}
    membership = {"b": 0, "c": 1, "d": 1, "e": 2, "f": 2}
    return picture_of(arcs, "adcbgfe", "efabcdg", groups=groups, membership=membership)


def shop(**options):
    """Imports: db.orm and web.views form a cycle, and util and db only depend on each other."""
    imports = [
        ("web.views", "db.orm", 3, "top-level"),
        ("db.orm", "web.views", 19, "function"),
        ("db.orm", "util.text", 1, "top-level"),
        ("util.dump", "db.base", 7, "type-checking"),
        ("db", "db.base", 2, "top-level"),
    ]
    ids = sorted({f"shop.{name}" for row in imports for name in row[:2]})
    sources, targets = (np.array([ids.index(f"shop.{of[at]}") for of in imports]) for at in (0, 1))
    edges = [
        edge_attributes([ImportLine(f"shop/{one.replace('.', '/')}.py", *at, f"shop.{other}")])
        for one, other, *at in imports
    ]
    packages = ["db", "util", "web"]
    groups = [Group(f"shop.{name}", f"shop.{name}") for name in packages]
    membership = np.array([packages.index(id.split(".")[1]) for id in ids])
    graph = Graph(ids, sources, targets, [{}] * len(ids), edges, membership, groups)
    return ldrawing.draw(replace(graph, attributes={IMPORTS: True}), **options)


def large_grouped():
    """Too large for a screen. The group db holds the group sql, and forms a cycle with web."""
    arcs = (
        "main web.views, web.views web.forms, web.views db.orm, web.forms db.orm, "
        "db.orm db.sql.query, db.sql.query db.sql.parser, db.sql.query web.views, db.orm data.t0"
    )
    pairs = [arc.split() for arc in arcs.split(",")]
    pairs += [(f"data.t{at}", "data.t0") for at in range(1, 70)]
    named = [(f"app.{one}", f"app.{other}") for one, other in pairs]
    return ldrawing.draw(named, groups=True, effort="fast")


def crowded(count=2500):
    """Enough of everything for the viewer to index it and to thin it out."""
    ends = np.random.default_rng(0).integers(count, size=(3 * count, 2)).tolist()
    return ldrawing.draw([(f"n{one}", f"n{other}") for one, other in ends], method="random")
