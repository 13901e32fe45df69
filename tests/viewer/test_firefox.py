"""A smoke test in Firefox, which Playwright drives only in a build of its own."""

import json
import socket
import subprocess
import time

import pytest

from tests.support import needs_program
from tests.viewer.driver import large_grouped

PREFERENCES = {"marionette.port": 0, "network.dns.disabled": True}


class Marionette:
    """Firefox's remote control. A message is its length, a colon and JSON."""

    def __init__(self, connection):
        self.stream = connection.makefile("rwb")
        self._receive()
        self.send("NewSession")
        self.send("SetTimeouts", implicit=30_000)

    def _receive(self):
        length = b""
        while (digit := self.stream.read(1)).isdigit():
            length += digit
        return json.loads(self.stream.read(int(length)))

    def send(self, command, **parameters):
        message = json.dumps([0, 0, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, result = self._receive()
        assert error is None, error
        return result and result.get("value")

    def find(self, selector):
        [id] = self.send("FindElement", using="css selector", value=selector).values()
        return id

    def text(self, selector):
        return self.send("GetElementText", id=self.find(selector))


@pytest.fixture
def firefox(tmp_path):
    lines = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in PREFERENCES.items())
    (tmp_path / "user.js").write_text("".join(lines))
    command = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", tmp_path]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            port, deadline = tmp_path / "MarionetteActivePort", time.monotonic() + 120
            while not (port.exists() and port.read_text()):
                assert process.poll() is None and time.monotonic() < deadline, (
                    "Firefox did not start"
                )
                time.sleep(0.1)
            with socket.create_connection(("127.0.0.1", int(port.read_text())), 120) as connection:
                yield Marionette(connection)
        finally:
            process.terminate()


@needs_program("firefox-esr")
def test_the_map_is_painted_searched_and_left(firefox, tmp_path):
    large_grouped().save(page := tmp_path / "map.html")
    firefox.send("Navigate", url=page.as_uri())
    firefox.find("canvas[data-camera]")
    count_colors = """const canvas = document.querySelector("canvas");
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(new Uint8Array(data).buffer)).size;"""
    assert firefox.send("ExecuteScript", script=count_colors, args=[]) > 20

    firefox.send("ElementSendKeys", id=firefox.find(".toolbar input"), text="orm\ue007")
    assert firefox.text("aside h2") == "app.db.orm"
    assert firefox.text("[aria-current=location]") == "db"
    assert firefox.text(".border.incoming .lit button") == "web"
    firefox.send("ElementClick", id=firefox.find(".breadcrumbs [aria-pressed=false]"))
    assert firefox.send("GetCurrentURL").endswith("#v=app.db.orm")
    firefox.send("Back")
    assert firefox.text("[aria-current=location]") == "db"
