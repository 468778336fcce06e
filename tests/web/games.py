"""Games play in a browser as they do on the desktop. Each test gets a tab, the native program and the site."""

import shutil
import subprocess
import time
from pathlib import Path

from browsers import BLACK, BLUE, GREEN, PATIENCE_SECONDS, RED, YELLOW, Chromium, Page

ROOT = Path(__file__).resolve().parents[2]


def play_natively(probe: str, site: Path, flags: str) -> str:
    return subprocess.check_output([probe, "--headless", "--hash", *flags.split()], cwd=site, text=True)


def input_moves_the_game_and_replays_natively(page: Page, probe: str, site: Path) -> None:
    page.open("?record=played.replay&hash")
    page.expect_color(110, 110, YELLOW)
    assert [page.value(f"colorAt({x}, 500)") for x in (159, 160, 1439, 1440)] == [BLACK, BLUE, BLUE, BLACK]
    page.press("ArrowDown")
    page.press("KeyW", "z")
    page.expect_color(110, 130, YELLOW)
    for x in (700, 719):
        page.point(x, 479)
    page.expect_color(319, 199, RED)
    page.value("gamepads[1] = { index: 1, connected: true, mapping: 'standard', axes: [], buttons: [] }")
    page.value("gamepads[1].buttons[15] = { pressed: true }")
    page.expect_color(130, 130, YELLOW)
    page.press("F1")
    page.expect("colorAt(160 + 4 * 130, 4 * 121)", YELLOW)
    page.press("Escape")
    shown = page.end(0)
    recording = page.download("played.replay")
    # Only Chromium can be told to type on a French keyboard.
    for line in (
        b"down W" if isinstance(page, Chromium) else b"down Z",
        b"text z",
        b"mouse 319 199",
        b"down Pad0.Right",
    ):
        assert line in recording.splitlines(), line
    assert b"\nraw-motion " in recording
    (site / "played.replay").write_bytes(recording)
    assert shown.startswith(play_natively(probe, site, "--replay played.replay")), shown


def a_native_replay_gives_the_native_hash(page: Page, probe: str, site: Path) -> None:
    (site / "script").write_text("primeval replay 1\nseed 5\ndown Right\nwait 20\ndown F1\ntext a\nwait 20\nend")
    expected = play_natively(probe, site, "--replay script --record native.replay")
    for query in ("?replay=native.replay&hash", "?replay=native.replay&hash&headless"):
        page.open(query)
        assert page.end(0).startswith(expected), page.text()
    (site / "strays").write_text((site / "native.replay").read_text().replace("text a", "text b"))
    page.open("?replay=strays")
    assert "strays at tick 20" in page.end(1)


def assets_load_by_their_paths(page: Page, probe: str, site: Path) -> None:
    assert (site / "assets/note.txt").read_text() == "loaded"
    (site / "load").write_text("primeval replay 1\ndown F4\nwait 1\nend")
    page.open("?replay=load&hash")
    assert page.end(0).startswith(play_natively(probe, site, "--replay load"))


def saves_outlast_the_page(page: Page, _probe: str, _site: Path) -> None:
    page.value("localStorage.clear()")
    for expected in (BLUE, GREEN):
        page.open()
        page.expect_color(5, 195, GREEN)
        page.expect_color(15, 195, expected)
    page.value("localStorage['primeval/probe/visits.sav'] = 'damaged'")
    page.open()
    page.expect("localStorage['primeval/probe/visits.damaged-1']", "damaged")
    for game in ("probe", "other"):
        page.value(f"localStorage['primeval/{game}/slot.sav'] = 'primeval save 1 1ad5be0d\\n2'")
    page.expect_color(5, 195, GREEN)
    page.press("F6")
    page.expect("Object.keys(localStorage).sort()", ["primeval/other/slot.sav", "primeval/probe/visits.damaged-1"])


def sound_starts_with_the_first_key(page: Page, _probe: str, _site: Path) -> None:
    page.open()
    page.expect_color(110, 110, YELLOW)
    deadline = time.monotonic() + PATIENCE_SECONDS
    # On a busy machine a note can be over before the device has started.
    while page.value("periods.length") < 50:
        assert time.monotonic() < deadline, "no sound"
        page.press("Space", " ")
        time.sleep(0.6)
    assert page.value("periods.sort((a, b) => a - b)[periods.length >> 1]") == 48000 // 440


def hotkeys_work(page: Page, _probe: str, _site: Path) -> None:
    page.open()
    page.expect_color(110, 110, YELLOW)
    page.press("F12")
    assert page.download("probe-001.png").startswith(b"\x89PNG")
    page.press("F10")
    page.press("ArrowDown")
    page.expect_color(110, 130, YELLOW)
    page.press("F10")
    assert page.download("probe-001.gif").startswith(b"GIF89a")
    page.press("Enter", alt=True)
    page.expect("Boolean(document.fullscreenElement)")


def modes_and_music_replay_natively(page: Page, probe: str, site: Path) -> None:
    page.open("?record=run.replay&hash")
    page.expect_color(110, 110, YELLOW)
    page.press("KeyM")
    # The probe heeds one key in a tick.
    page.expect_recorded("down M")
    page.press("F7")
    # The square is at 100,100 of 640x350 pixels, and then of 320x180 that are five times as large.
    page.expect("colorAt(160 + 2 * 110, 302)", YELLOW)
    page.press("F8")
    page.expect("colorAt(550, 30 + 550)", YELLOW)
    page.press("Escape")
    ending = page.end(0)
    (site / "run.replay").write_bytes(page.download("run.replay"))
    assert ending.startswith(play_natively(probe, site, "--replay run.replay"))


def faults_show_on_the_page(page: Page, probe: str, site: Path) -> None:
    page.open("?ticks=<b>5</b>")
    assert "`<b>5</b>`" in page.end(2)
    page.open("?record=crash.replay")
    page.press("F3")
    assert "asked to panic" in page.end(101)
    assert page.download("crash.replay").splitlines().count(b"down F3") == 1
    (site / "report").write_bytes(page.download("probe-crash.txt"))
    again = subprocess.run(
        [probe, "--headless", "--replay", "report"], cwd=site, capture_output=True, check=False, text=True
    )
    panic = next(line for line in again.stderr.splitlines() if line.startswith("asked to panic at tick"))
    assert f"# {panic}\n" in (site / "report").read_text()


def the_game_answers_keys_and_replays_natively(page: Page, game: str, site: Path) -> None:
    page.open("?record=played.replay&hash", "Primeval")
    # Enter starts a game, and the status bar's gray replaces the title's sea.
    sea = "colorAt(800, 955)"
    page.expect(f"{sea} != '000000'")
    time.sleep(1)
    before = page.value(sea)
    page.press("Enter")
    page.expect(f"!['000000', '{before}'].includes({sea})")
    (site / "played.replay").write_bytes(page.download("played.replay") + b"end\n")
    assert "down Enter" in (site / "played.replay").read_text()
    play_natively(game, site, "--replay played.replay")


def the_games_first_round_gives_the_native_frames(page: Page, game: str, site: Path) -> None:
    shutil.copy(ROOT / "tests/replays/round-one.replay", site)
    page.open("?replay=round-one.replay&hash&headless", "Primeval")
    assert page.end(0).startswith(play_natively(game, site, "--replay round-one.replay"))


def embedded_assets_give_the_native_frames(page: Page, game: str, site: Path) -> None:
    assert (site / "assets.json").read_text() == "[]"
    (site / "run.replay").write_text("primeval replay 2\nwait 20\ndown Enter\nwait 9\ndown Right\nwait 150\nend\n")
    page.open("?replay=run.replay&hash&headless", "My Game")
    assert page.end(0).startswith(play_natively(game, site, "--replay run.replay"))


def a_level_and_its_models_give_the_native_frames(page: Page, game: str, site: Path) -> None:
    shutil.copy(ROOT / "tools/templates/first-person/tests/win.replay", site)
    page.open("?replay=win.replay&hash&headless", "My Game")
    assert page.end(0).startswith(play_natively(game, site, "--replay win.replay"))
