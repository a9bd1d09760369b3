"""Shows and recordings that one program writes and the other reads."""

from __future__ import annotations

import shutil
from pathlib import Path

import check_requests
import check_sound
import sounds
import texts
from clients import Json
from program import Program, Server
from session import Pair, Session


def shows(session: Session) -> None:
    """Both programs must make of either show what the old one makes of its own."""
    programs = session.programs
    with session.serve("--show", "written") as servers:
        servers.ask({"do": "import_scene", "text": texts.scene(session, 80, has_taps=True)})
        servers.ask({"do": "recall_scene", "scene": 1})
        servers.ask({"do": "edit_load", "source": "keys"})
        servers.settle()
        servers.each("catching up", Server.news)
        check_requests.play(session, servers, check_requests.DESK + check_requests.TAPE, 70)
        servers.ask({"do": "import_take", "text": texts.moves(session, 60), "name": "Last"})
        servers.ask({"do": "edit_append", "source": "bass", "track": 3})
        servers.settle()
        servers.compare_state()
    findings = [
        _open_with_both(session, writer.folder / "written", f"the {name} program's show")
        for name, writer in (("old", programs.old), ("new", programs.new))
    ]
    session.compare("what the old program finds in each program's show", *findings)


def _open_with_both(session: Session, show: Path, title: str) -> Json:
    def copy(program: Program) -> None:
        shutil.rmtree(program.folder / "show", ignore_errors=True)
        shutil.copytree(show, program.folder / "show")

    session.programs.each(f"copying {title}", copy)
    arguments = ["--show", "show", "--sources", "sources"]
    mix = session.programs.same(
        f"render --show of {title}", lambda program: check_sound.mix_down(program, arguments)
    )
    # A server starts by playing, and how far it gets would show in the automated controls.
    with session.serve("--show", "show") as servers:
        servers.compare_state(f" in {title}")
        found = {"desk": servers.old.dump().hex("\n", 4), "contents": servers.old.contents()}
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
        servers.ask({"do": "store_scene"})
        servers.ask({"do": "set", "name": "tape.play", "value": "true"})
        for _ in range(40):
            controls = [session.console.control("mix") for _ in range(8)]
            # A change of source is not replayed, and a longer word would not fit the file.
            heard = [each for each in controls if each.row["name"] not in ("source", "bits")]
            servers.send(b"".join(map(session.console.move, heard)), session.chance(0.3))
            if session.chance(0.15):
                servers.ask(session.random.choice([{"do": "undo"}, {"do": "recall_scene", "scene": 1}]))
    programs = session.programs
    crossed = Pair(session, (programs.old, programs.new), (programs.new, programs.old))
    live = programs.each("reading the recording", lambda each: sounds.summaries(each.folder / "recording"))
    replayed = crossed.each("replaying", lambda pair: _replay(*pair))
    session.compare("the old server's recording, and the new render of it", live.old, replayed.old)
    session.compare("the old render of the new server's recording, and that", replayed.new, live.new)
    programs.same("the moves in each log, without their times", _logged_moves)


def _replay(recorder: Program, renderer: Program) -> Json:
    recording = recorder.folder / "recording"
    arguments = [str(recording / "tracks"), "--scene", str(recording / "start.toml")]
    result = check_sound.mix_down(renderer, [*arguments, "--moves", str(recording / "moves.txt")])
    return {key: item for key, item in result.items() if result["status"] or key.endswith(".wav")}


def _logged_moves(program: Program) -> Json:
    """The last value of each control. Moves that fall in one packet are merged."""
    lines = (program.folder / "recording/moves.txt").read_text("utf-8").splitlines()
    moves = [line.split(maxsplit=2) for line in lines if line and not line.startswith("#")]
    return {name: value for _, name, value in moves}
