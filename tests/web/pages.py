"""The game in other people's pages, on phones, and when the browser says no."""

import json
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from browsers import BLUE, RED, YELLOW, Firefox, Page
from games import play_natively

SCRIPT = '<script type="module" src="../primeval.js"></script>'
SIZES = "((canvas) => [canvas.clientWidth, canvas.clientHeight, canvas.width])(document.querySelector('canvas'))"
FRAMES = "(async () => { for (let n = 0; n < 20; n++) await new Promise(requestAnimationFrame) })()"


def open_own(page: Page, site: Path, body: str, query: str = "?record=run.replay") -> None:
    """Opens a page of the author's, in another folder than the game's."""
    (site / "own").mkdir(exist_ok=True)
    (site / "own/index.html").write_text(f'<!doctype html><title>Mine</title><body style="margin: 0">{body}{SCRIPT}')
    page.open(f"own/{query}", "Mine")
    page.expect("colorAt(20, 20)", BLUE)


def keep_screenshot(page: Page, name: str) -> None:
    if folder := os.environ.get("SCREENSHOTS"):
        Path(folder, f"{name}-{type(page).__name__.lower()}.png").write_bytes(page.screenshot())


def foreign_keys_in_the_address_are_ignored(page: Page, _probe: str, _site: Path) -> None:
    page.open("?v=1732313590&utm_source=a+b&fbclid=%00--help&h&=&ticks=3&hash")
    assert page.end(0).startswith("3 ")


def the_mouse_follows_the_canvas(page: Page, _probe: str, site: Path) -> None:
    place = "position: absolute; left: 200px; top: 100px; transform-origin: 0 0"
    for style, x, y in [
        ("width: 320px; height: 240px", 250, 160),
        ("width: 320px; height: 240px; border: 7px solid; padding: 20px 13px", 270, 187),
        ("width: 640px; height: 480px; transform: scale(0.5)", 250, 160),
    ]:
        open_own(page, site, f'<canvas style="{place}; {style}"></canvas>')
        page.point(x, y)
        page.expect_recorded("mouse 50 50")
    assert page.value("document.title") == "Mine"


def a_canvas_keeps_the_size_that_the_page_gives_it(page: Page, _probe: str, site: Path) -> None:
    for body, width, height in [
        ("<canvas></canvas>", 640, 480),
        ('<canvas width="320" height="240"></canvas>', 320, 240),
        ('<canvas style="width: 50%"></canvas>', 400, 300),
        ('<canvas style="height: 150px"></canvas>', 200, 150),
        ('<div style="width: 360px"><canvas style="max-width: 100%"></canvas></div>', 360, 270),
        ('<div style="display: grid; place-items: center"><canvas width="400" height="300"></canvas></div>', 400, 300),
    ]:
        open_own(page, site, body, "")
        page.value(FRAMES)
        assert page.value(SIZES) == [width, height, 2 * width], (body, page.value(SIZES))


def the_pages_own_fields_get_their_keys(page: Page, _probe: str, site: Path) -> None:
    form = '<form><input style="display: block; height: 40px"><output>theirs</output></form>'
    open_own(page, site, f'{form}<canvas width="400" height="300"></canvas>')
    page.click(20, 20)
    page.press("KeyH", "h")
    page.press("Space", " ")
    page.expect("document.querySelector('input').value", "h ")
    page.click(200, 200)
    page.press("KeyG", "g")
    recording = page.expect_recorded("blur", "down G", "text g")
    assert "down H" not in recording and "down Space" not in recording
    assert page.value("[document.querySelector('input').value, document.forms[0].textContent]") == ["h ", "theirs"]


def it_plays_in_an_iframe_that_forbids_gamepads(page: Page, _probe: str, site: Path) -> None:
    frame = '<iframe src="index.html?v=1" allow="gamepad \'none\'" width="400" height="300" style="border: 0"></iframe>'
    (site / "host.html").write_text(f'<!doctype html><title>Host</title><body style="margin: 100px 200px">{frame}')
    page.open("host.html", "Host")
    page.expect("frames[0].colorAt?.(275, 330)", YELLOW)
    assert page.value("try { frames[0].navigator.getGamepads() } catch (error) { error.name }") == "SecurityError"
    page.click(300, 145)
    page.press("ArrowDown")
    page.expect("[frames[0].colorAt(275, 390), frames[0].colorAt(201, 91)]", [YELLOW, RED])


def a_failed_save_is_shown(page: Page, _probe: str, site: Path) -> None:
    notice = "document.querySelector('[role=alert]')?.textContent ?? 'none'"
    page.open()
    page.expect_color(110, 110, YELLOW)
    page.value("""localStorage.clear();
        for (let size = 1 << 23, n = 0; size; ) try { localStorage.setItem(n++, "x".repeat(size)) } catch { size >>= 1 }""")
    page.open()
    page.expect(notice, "The game cannot be saved: the browser's storage is full. OK")
    # It is on the canvas too, which is all that shows in fullscreen.
    page.expect_color(310, 195, "000000")
    keep_screenshot(page, "full")
    page.value("localStorage.clear()")
    page.expect(notice, "none")
    assert page.value("Object.keys(localStorage)") == ["primeval/probe/visits.sav"]

    block = "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError') } })"
    open_own(page, site, f"<canvas></canvas><script>{block}</script>")
    page.expect(notice, "The game cannot be saved: the browser's storage is blocked for this page. OK")
    page.value("document.querySelector('[role=alert] button').click()")
    time.sleep(1.5)
    assert page.value(notice) == "none"


def the_back_button_stays_in_the_game(page: Page, _probe: str, site: Path) -> None:
    page.open("?record=run.replay")
    page.expect_color(110, 110, YELLOW)
    page.click(400, 200, "back")
    time.sleep(1)
    assert page.value("location.search") == "?record=run.replay"
    page.expect_recorded("down Mouse.Back", "up Mouse.Back")
    if not isinstance(page, Firefox):
        return
    # A real button reaches no listener there, and just goes back. Headless Firefox has no mouse to hover.
    open_own(
        page, site, "<canvas></canvas><script>matchMedia = (query) => ({ matches: query.includes('hover') })</script>"
    )
    page.click(100, 100)
    for _ in range(2):
        page.value("history.back()")
        time.sleep(1)
        assert page.value("document.title") == "Mine"
    page.point(700, 100)
    page.value("history.back()")
    page.expect("document.title", "Probe")


def a_gamepad_of_unknown_layout_holds_nothing_down(page: Page, _probe: str, _site: Path) -> None:
    page.open("?record=run.replay")
    buttons = [{"pressed": number == 15, "value": 0} for number in range(16)]
    gamepad = {"index": 0, "connected": True, "mapping": "", "axes": [0, -1, -1, 1, 3.3], "buttons": buttons}
    page.value(f"gamepads[0] = {json.dumps(gamepad)}")
    page.expect_recorded("plug 0")
    page.value("gamepads[0].axes[0] = 1; gamepads[0].buttons[0].pressed = true")
    lines = page.expect_recorded("down Pad0.South").splitlines()
    is_pushed = [line for line in lines if line.startswith(("axis", "down")) and not line.endswith(" 0")]
    assert is_pushed == ["axis 0 LeftX 32767", "down Pad0.South"], is_pushed


def open_on_a_phone(page: Page, title: str, width: int, height: int) -> None:
    page.open("?record=run.replay", title, phone=(width, height))
    page.expect_recorded()
    # Firefox does not pass for a phone until it is touched.
    page.tap(width // 2, 2)
    page.value(FRAMES)


def fingers_work_the_mouse_and_the_pad(page: Page, probe: str, site: Path) -> None:
    # The picture is 400x300 at 0,70, and the directional pad is around 100,620.
    open_on_a_phone(page, "Probe", 400, 800)
    page.touch("down", 100, 220)
    page.expect_recorded("mouse 80 100", "down Mouse.Left")
    page.touch("move", 150, 220)
    page.expect_recorded("mouse 120 100")
    page.touch("down", 150, 625, finger=1)
    page.touch("down", 335, 658, finger=2)
    page.expect_recorded("down Right", "down Space")
    page.touch("move", 140, 660, finger=1)
    assert "up Right" not in page.expect_recorded("down Down")
    for finger, x, y in [(0, 150, 220), (1, 140, 660), (2, 335, 658)]:
        page.touch("up", x, y, finger)
    recording = page.expect_recorded("up Right", "up Down", "up Space")
    assert recording.count("down Mouse.Left") == recording.count("up Mouse.Left") == 2

    # With the mouse captured, a swipe only looks around, and a tap clicks.
    page.tap(254, 607)
    page.expect_recorded("up F2")
    page.value(FRAMES)
    page.touch("down", 100, 220)
    page.touch("move", 140, 220)
    page.touch("up", 140, 220)
    assert page.expect_recorded("raw-motion 120 0").count("down Mouse.Left") == 2
    page.tap(300, 220)
    page.value(FRAMES)
    recording = page.expect_recorded("mouse 240 100")
    (site / "run.replay").write_text(recording + "end\n")
    assert recording.count("down Mouse.Left") == 3
    play_natively(probe, site, "--replay run.replay")


def the_game_plays_on_a_phone_either_way_up(page: Page, game: str, site: Path) -> None:
    for name, size, dpad, fire, pause in [
        ("upright", (390, 844), (97, 654), (328, 692), (333, 588)),
        ("sideways", (844, 390), (81, 242), (794, 275), (799, 184)),
    ]:
        open_on_a_phone(page, "Primeval", *size)
        time.sleep(1)
        page.tap(*fire)
        time.sleep(5)
        page.touch("down", *fire, finger=1)
        page.touch("down", dpad[0], dpad[1] - 50)
        time.sleep(1)
        page.touch("move", dpad[0] + 50, dpad[1])
        time.sleep(0.5)
        keep_screenshot(page, name)
        page.touch("up", dpad[0] + 50, dpad[1])
        page.touch("up", *fire, finger=1)
        page.tap(*pause)
        recording = page.expect_recorded("down Pad.South", "down Pad.Up", "up Pad.Right", "up Pad.Start")
        (site / "run.replay").write_text(recording + "end\n")
        play_natively(game, site, "--replay run.replay")


@contextmanager
def serving(folder: Path, pause: float) -> Iterator[str]:
    """Serves a folder with a pause after each 64 KB, and yields its address."""

    class Handler(SimpleHTTPRequestHandler):
        def copyfile(self, source: Any, outputfile: Any) -> None:
            while piece := source.read(1 << 16):
                outputfile.write(piece)
                time.sleep(pause)

        def log_message(self, format: str, *args: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def loading_shows_its_progress(page: Page, _game: str, site: Path) -> None:
    with serving(site, pause=0.3) as address:
        page.open(f"{address}index.html?v=1732313590", "Loading")
        page.expect("/^Loading [3-9][0-9]%$/.test(document.querySelector('output').textContent)")
        keep_screenshot(page, "loading")
        page.expect("document.title", "Primeval")
        assert page.text() == ""
