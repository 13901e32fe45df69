"""The interactive viewer, as one HTML file that needs no network and no server."""

from base64 import b64encode
from hashlib import sha256
from html import escape

from ldrawing.viewer.bundle import script, style_sheet
from ldrawing.viewer.payload import pack, title_of
from ldrawing.writers.figure import Figure

_PAGE = """\
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>{style}</style>
</head>
<body class="ldrawing-page">
<p>{description} It shows here once loaded, in a current browser with JavaScript.</p>
<script type="text/plain" id="payload">{payload}</script>
<script type="module">{script}</script>
</body>
</html>
"""


def render(figure: Figure) -> bytes:
    code, style = script("page.js"), style_sheet()
    title = title_of(figure.drawing.graph, figure.scene, figure.input_names)
    policy = (
        f"default-src 'none'; script-src {_digest(code)}; style-src {_digest(style)}; "
        "img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"
    )
    return _PAGE.format(
        policy=policy,
        title=escape(title),
        description=escape(figure.scene.description),
        style=style,
        payload=pack(figure.drawing, figure.look, figure.scene, title),
        script=code,
    ).encode()


def _digest(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"
