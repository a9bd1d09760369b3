"""Shows and recordings that one program writes and the other reads."""

from __future__ import annotations

import shutil
from pathlib import Path

import check_requests
import check_sound
import sounds
import texts
from clients import Json
from console import Control
from program import Program, Server
from session import Servers, Session


def shows(session: Session) -> None:
    """Both programs must make of either show what the old one makes of its own."""
    programs = session.programs
    with session.serve("--show", "written") as servers:
        servers.ask({"do": "import_scene", "text": texts.scene(session, 80, has_taps=True)})
        # Undoing a recall that made a link, 0.1 also took back the even channel's source, even if
        # it was a later load that had set it. Loading first as well gives both the same to go back to.
        servers.ask({"do": "edit_load", "source": "keys"})
        servers.ask({"do": "recall_scene", "scene": 1})
        servers.ask({"do": "edit_load", "source": "keys"})
        servers.settle()
        servers.each("catching up", Server.news)
        check_requests.play(session, servers, check_requests.DESK + check_requests.TAPE, 70)
        for setting in check_sound.audible_settings(session):
            name, value = setting.split("=")
            servers.ask({"do": "set", "name": name, "value": value})
        # A server starts by playing. If its take moved a link, the desk would show how far it got.
        ride = texts.ride(session, _ridden_controls(session))
        servers.ask({"do": "import_take", "text": ride, "name": "Last"})
        servers.ask({"do": "edit_append", "source": "bass", "track": 3})
        servers.settle()
        servers.compare_state()
    in_old, in_new = [
        _open_with_both(session, writer.folder / "written", f"the {name} program's show")
        for name, writer in (("old", programs.old), ("new", programs.new))
    ]
    session.compare("what the old program finds in each program's show", in_old, in_new)


def _open_with_both(session: Session, show: Path, title: str) -> Json:
    def copy(program: Program) -> None:
        shutil.rmtree(program.folder / "show", ignore_errors=True)
        shutil.copytree(show, program.folder / "show")

    session.programs.each(f"copying {title}", copy)
    arguments = ["--show", "show", "--sources", "sources"]
    mix = session.programs.same(
        f"render --show of {title}", lambda program: check_sound.mix_down(program, arguments)
    )
    with session.serve("--show", "show") as servers:
        servers.compare_state(f" in {title}")
        found: Json = {"desk": servers.old.dump(), "contents": servers.old.contents()}
    return found | {"mix": mix}


def replay(session: Session) -> None:
    """What each server mixed live must be what the other program renders from its log of moves.

    So this hears whether changes reach the audio, though no two runs have the same timing.
    """
    flags = ["sources", "--record", "recording"]
    flags += ["--scene", session.write("scene.toml", texts.scene(session, 40, has_taps=True))]
    for setting in check_sound.audible_settings(session):
        flags += ["--set", setting]
    with session.serve(*flags) as servers:
        _mix_by_hand(session, servers)
        _play_a_take(session, servers)
    programs = session.programs
    live = programs.each("reading the recording", _recorded_buses)
    by_new = _replay(programs.old, programs.new)
    session.compare("the old server's recording, and the new render of it", live.old, by_new)
    by_old = _replay(programs.new, programs.old)
    session.compare("the old render of the new server's recording, and that", by_old, live.new)
    programs.same("the last move of each control in the logs", _last_moves)


def _mix_by_hand(session: Session, servers: Servers) -> None:
    random, console = session.random, session.console
    servers.ask({"do": "store_scene", "scene": 1})
    servers.ask({"do": "set", "name": "tape.play", "value": "true"})
    for _ in range(60):
        # Moves that fall in one packet are merged in the log, so these are of different kinds.
        controls = {each.row["name"]: each for each in (console.control("mix") for _ in range(8))}
        # A change of source is not replayed, and a longer word would not fit the file.
        heard = [each for name, each in controls.items() if name not in ("source", "bits")]
        if "link" in controls:
            heard = [controls["link"]]
        servers.send(b"".join(map(console.move, heard)), session.chance(0.3))
        if session.chance(0.15):
            servers.send(console.named(random.choice(["scene.undo", "scene.recall"])).set(1))


def _play_a_take(session: Session, servers: Servers) -> None:
    servers.each("going to the top", Server.stop_tape)
    servers.ask({"do": "import_take", "text": texts.ride(session, _ridden_controls(session))})
    servers.ask({"do": "set", "name": "tape.repeat", "value": "false"})
    servers.ask({"do": "set", "name": "tape.play", "value": "true"})
    servers.each("playing to the end", Server.wait_for_stop)
    servers.compare_desk(" after a take has played")


def _ridden_controls(session: Session) -> list[Control]:
    names = ["ch.1.fader", "ch.2.pan", "ch.3.eq.mid1.gain", "ch.1.comp.threshold", "master.fader"]
    return [session.console.named(name) for name in names]


def _recorded_buses(program: Program) -> Json:
    return sounds.summaries(program.folder / "recording")


def _replay(recorder: Program, renderer: Program) -> Json:
    recording = recorder.folder / "recording"
    arguments = [str(recording / "tracks"), "--scene", str(recording / "start.toml")]
    result = check_sound.mix_down(renderer, [*arguments, "--moves", str(recording / "moves.txt")])
    return {key: item for key, item in result.items() if result["status"] or key.endswith(".wav")}


def _last_moves(program: Program) -> Json:
    lines = (program.folder / "recording/moves.txt").read_text("utf-8").splitlines()
    moves = [line.split(maxsplit=2) for line in lines if line and not line.startswith("#")]
    return {name: value for _, name, value in moves}
