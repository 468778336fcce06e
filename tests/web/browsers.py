"""A tab in Chromium or Firefox, headless, behind one interface."""

from __future__ import annotations

import base64
import fcntl
import json
import os
import re
import subprocess
import sys
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal

from websockets.sync.client import ClientConnection, connect

PATIENCE_SECONDS = 60
BLACK, BLUE, GREEN, RED, YELLOW = "000000", "0000aa", "55ff55", "ff5555", "ffff55"

# Runs before the page: helpers for the tests, a listener on the sound, and a gamepad to plug in.
SPIES = """
window.colorAt = (x, y) => {
  const [r, g, b] = document.querySelector("canvas").getContext("2d").getImageData(x, y, 1, 1).data;
  return (r << 16 | g << 8 | b).toString(16).padStart(6, "0");
};
window.download = async (name) => {
  const link = document.querySelector(`a[download="${name}"]`);
  link.addEventListener("click", (event) => event.preventDefault());
  link.click();
  return [...new Uint8Array(await (await fetch(link.href)).arrayBuffer())];
};
window.periods = [];
const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (...when) {
  const left = this.buffer.getChannelData(0);
  const rises = [...left.keys()].filter((at) => left[at - 1] < 0 && left[at] >= 0);
  periods.push(...rises.slice(1).map((at, n) => at - rises[n]));
  start.apply(this, when);
};
window.gamepads = [];
if (window === top) navigator.getGamepads = () => gamepads;
"""


Touch = Literal["down", "move", "up"]


class Page(ABC):
    """Positions are in CSS pixels, and the display has two of its own to each."""

    address = ""

    @abstractmethod
    def value(self, expression: str) -> Any: ...

    @abstractmethod
    def navigate(self, url: str) -> None: ...

    @abstractmethod
    def resize(self, width: int, height: int, *, phone: bool = False) -> None: ...

    @abstractmethod
    def press(self, code: str, key: str = "", *, alt: bool = False) -> None: ...

    @abstractmethod
    def point(self, x: int, y: int) -> None: ...

    @abstractmethod
    def click(self, x: int, y: int, button: Literal["left", "back"] = "left") -> None: ...

    @abstractmethod
    def touch(self, kind: Touch, x: int, y: int, finger: int = 0) -> None: ...

    @abstractmethod
    def screenshot(self) -> bytes: ...

    def expect(self, expression: str, expected: object = True) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while (value := self.value(expression)) != expected:
            assert time.monotonic() < deadline, f"{expression} is {value!r}, not {expected!r}: {self.text()}"
            time.sleep(0.05)

    def expect_color(self, x: int, y: int, color: str) -> None:
        """At a pixel of the 320x200 screen, which shows 1280x960 between bars 160 wide."""
        self.expect(f"colorAt({160 + 4 * x + 2}, {int(4.8 * (y + 0.5))})", color)

    def open(self, query: str = "", title: str = "Probe", phone: tuple[int, int] | None = None) -> None:
        self.value("window.isOld = true")
        self.resize(*(phone or (800, 480)), phone=bool(phone))
        self.navigate(query if "://" in query else self.address + query)
        self.expect("!window.isOld && document.title", title)

    def tap(self, x: int, y: int) -> None:
        self.touch("down", x, y)
        self.touch("up", x, y)

    def text(self) -> str:
        return str(self.value("[...document.querySelectorAll('output')].at(-1)?.textContent"))

    def end(self, status: int) -> str:
        self.expect("document.body.dataset.status", str(status))
        return self.text()

    def download(self, name: str) -> bytes:
        self.expect(f"Boolean(document.querySelector('a[download=\"{name}\"]'))")
        return bytes(self.value(f"download('{name}')"))

    def expect_recorded(self, *lines: str) -> str:
        """Waits for these lines in the file of `?record=run.replay`, and returns it."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not set(lines) <= set((recording := self.download("run.replay").decode()).splitlines()):
            assert time.monotonic() < deadline, (lines, re.sub("frame .*\n", "", recording))
            time.sleep(0.05)
        return recording


class Chromium(Page):
    """Driven through the DevTools protocol, on a pair of pipes."""

    def __init__(self, commands: int, answers: int) -> None:
        self.commands, self.answers = commands, answers
        self.unread, self.count = b"", 0
        self.session: dict[str, str] = {}
        self.fingers: dict[int, dict[str, int]] = {}
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        self.call("Page.enable")
        self.call("Page.addScriptToEvaluateOnNewDocument", source=SPIES)
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def call(self, method: str, **params: object) -> dict[str, Any]:
        self.count += 1
        command = {"id": self.count, "method": method, "params": params, **self.session}
        os.write(self.commands, json.dumps(command).encode() + b"\0")
        while True:
            while b"\0" not in self.unread:
                self.unread += os.read(self.answers, 1 << 16) or sys.exit("Chromium ended")
            text, self.unread = self.unread.split(b"\0", 1)
            answer = json.loads(text)
            if answer.get("id") == self.count:
                assert "result" in answer, answer
                return dict(answer["result"])

    def value(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        return answer["result"].get("value")

    def navigate(self, url: str) -> None:
        self.call("Page.navigate", url=url)

    def resize(self, width: int, height: int, *, phone: bool = False) -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=2, mobile=phone)
        self.call("Emulation.setTouchEmulationEnabled", enabled=phone, maxTouchPoints=5)

    def press(self, code: str, key: str = "", *, alt: bool = False) -> None:
        for kind, text in (("keyDown", key), ("keyUp", "")):
            self.call("Input.dispatchKeyEvent", type=kind, code=code, key=key or code, text=text, modifiers=int(alt))

    def point(self, x: int, y: int) -> None:
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)

    def click(self, x: int, y: int, button: Literal["left", "back"] = "left") -> None:
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button=button, clickCount=1)

    def touch(self, kind: Touch, x: int, y: int, finger: int = 0) -> None:
        self.fingers[finger] = {"x": x, "y": y, "id": finger}
        points = [self.fingers.pop(finger)] if kind == "up" else list(self.fingers.values())
        name = {"down": "touchStart", "move": "touchMove", "up": "touchEnd"}[kind]
        self.call("Input.dispatchTouchEvent", type=name, touchPoints=points)

    def screenshot(self) -> bytes:
        return base64.b64decode(self.call("Page.captureScreenshot")["data"])


# WebDriver names a key by a character of the private use area.
KEYS = {"Enter": "\ue006", "Alt": "\ue00a", "Escape": "\ue00c", "ArrowDown": "\ue015"}
KEYS |= {f"F{number}": chr(0xE030 + number) for number in range(1, 13)}


class Firefox(Page):
    """Driven through WebDriver BiDi."""

    def __init__(self, socket: ClientConnection) -> None:
        self.socket, self.count = socket, 0
        self.call("session.new", capabilities={})
        self.tab = self.call("browsingContext.create", type="tab")["context"]
        self.call("script.addPreloadScript", functionDeclaration=f"() => {{ {SPIES} }}")

    def call(self, method: str, **params: object) -> dict[str, Any]:
        self.count += 1
        self.socket.send(json.dumps({"id": self.count, "method": method, "params": params}))
        while (answer := json.loads(self.socket.recv(PATIENCE_SECONDS))).get("id") != self.count:
            pass
        assert "result" in answer, answer
        return dict(answer["result"])

    def value(self, expression: str) -> Any:
        as_json = f"Promise.resolve((0, eval)({json.dumps(expression)})).then((value) => JSON.stringify(value))"
        answer = self.call("script.evaluate", expression=as_json, target={"context": self.tab}, awaitPromise=True)
        return json.loads(answer.get("result", {}).get("value", "null"))

    def navigate(self, url: str) -> None:
        self.call("browsingContext.navigate", context=self.tab, url=url, wait="interactive")

    def resize(self, width: int, height: int, *, phone: bool = False) -> None:
        viewport = {"width": width, "height": height}
        self.call("browsingContext.setViewport", context=self.tab, viewport=viewport, devicePixelRatio=2)

    def act(self, source: dict[str, object], *actions: Mapping[str, object]) -> None:
        self.call("input.performActions", context=self.tab, actions=[{**source, "actions": actions}])

    def press(self, code: str, key: str = "", *, alt: bool = False) -> None:
        keys = [KEYS["Alt"]] * alt + [key or KEYS.get(code) or code[-1].lower()]
        strokes = [("keyDown", key) for key in keys] + [("keyUp", key) for key in reversed(keys)]
        self.act({"type": "key", "id": "keys"}, *({"type": kind, "value": key} for kind, key in strokes))

    def point(self, x: int, y: int) -> None:
        self.act({"type": "pointer", "id": "mouse"}, {"type": "pointerMove", "x": x, "y": y})

    def click(self, x: int, y: int, button: Literal["left", "back"] = "left") -> None:
        self.point(x, y)
        for kind in ("pointerDown", "pointerUp"):
            self.act({"type": "pointer", "id": "mouse"}, {"type": kind, "button": {"left": 0, "back": 3}[button]})

    def touch(self, kind: Touch, x: int, y: int, finger: int = 0) -> None:
        source: dict[str, object] = {"type": "pointer", "id": f"finger{finger}", "parameters": {"pointerType": "touch"}}
        if kind != "up":
            self.act(source, {"type": "pointerMove", "x": x, "y": y})
        if kind != "move":
            self.act(source, {"type": f"pointer{kind.title()}", "button": 0})

    def screenshot(self) -> bytes:
        return base64.b64decode(self.call("browsingContext.captureScreenshot", context=self.tab)["data"])


@contextmanager
def running(command: list[str], **options: Any) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen(command, text=True, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def chromium(profile: Path) -> Iterator[Page]:
    (its_commands, commands), (answers, its_answers) = os.pipe(), os.pipe()
    # Chromium reads descriptor 3 and writes 4; move ours out of their way first.
    ends = [fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (its_commands, its_answers)]
    shell = ["bash", "-c", f'exec "$@" 3<&{ends[0]} 4>&{ends[1]}', "bash"]
    flags = ["--headless", "--remote-debugging-pipe", "--mute-audio", f"--user-data-dir={profile}"]
    flags += ["--disable-background-networking", "--disable-component-update", "--no-first-run"]
    # Chromium refuses to start its sandbox as root, which is what containers run as.
    flags += ["--no-sandbox"] * (os.geteuid() == 0)
    command = [*shell, os.environ.get("CHROMIUM", "chromium"), *flags]
    with running(command, pass_fds=ends, stderr=subprocess.DEVNULL):
        for end in (its_commands, its_answers, *ends):
            os.close(end)
        yield Chromium(commands, answers)


@contextmanager
def firefox(profile: Path) -> Iterator[Page]:
    profile.mkdir()
    flags = ["--headless", "--no-remote", "--remote-debugging-port=0", "--profile", str(profile)]
    with (
        (profile / "log").open("w") as log,
        running([os.environ.get("FIREFOX", "firefox-esr"), *flags], stdout=log, stderr=log),
    ):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (found := re.search(r"(ws://\S+)\n", (profile / "log").read_text())):
            assert time.monotonic() < deadline, (profile / "log").read_text()
            time.sleep(0.1)
        with connect(f"{found[1]}/session", max_size=None, proxy=None) as socket:
            yield Firefox(socket)
