"""Stands in for a notebook: runs a widget's script against a model wired to the Python object."""

import json

from tests.viewer.driver import Viewer

HOST = """<!doctype html><meta charset="utf-8"><style>{css}</style>
<div id="cell"></div><div style="height: 2000px"></div>
<script type="module">
const state = {state};
const listeners = new EventTarget();
window.unsent = {{}};
window.model = {{
  get: (name) => state[name],
  set(name, value) {{
    if (JSON.stringify(value) === JSON.stringify(state[name])) return;
    state[name] = unsent[name] = value;
    listeners.dispatchEvent(new Event(`change:${{name}}`));
  }},
  save_changes() {{}},
  on: (event, listener) => listeners.addEventListener(event, listener),
  off: (event, listener) => listeners.removeEventListener(event, listener),
}};
const source = new Blob([state._esm], {{ type: "text/javascript" }});
const widget = await import(URL.createObjectURL(source));
const el = document.getElementById("cell");
window.remove = await widget.default.render({{ model, el }});
el.removeAttribute("style"); // As ipywidgets' layout does.
</script>"""


def host(visit, widget, picture):
    state = json.dumps(widget.get_state()).replace("<", "\\u003c")
    viewer = Viewer(visit(HOST.format(css=widget._css, state=state).encode()), picture)

    def sync():
        """Python's changes go to the browser, and then the browser's come back."""
        exchange = """(selection) => {
          if (!unsent._selection) model.set("_selection", selection);
          const sent = unsent;
          unsent = {};
          return sent;
        }"""
        widget.set_state(viewer.page.evaluate(exchange, widget.get_state()["_selection"]))

    return viewer, sync
