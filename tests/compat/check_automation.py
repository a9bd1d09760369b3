"""Takes and the automation's modes, with the tape stopped; and what is left after it has run."""

from __future__ import annotations

import allowances
import check_ctl
import random_requests
import texts
from clients import RELEASE, TOUCH, Json
from console import Control
from program import Server
from session import Servers, Session

MODES = ["off", "read", "write", "update", "touch", "latch"]
PASS_PACKETS = 40


def automation(session: Session) -> None:
    with session.serve("sources") as servers:
        _write_a_pass(session, servers)
        _work_while_stopped(session, servers)
        servers.compare_state()
        for target in ("ch.*", "group.*", "master"):
            _set(servers, f"{target}.auto", "off")
        _run_the_transport(session, servers)


def _set(servers: Servers, name: str, value: str) -> None:
    servers.ask({"do": "set", "name": name, "value": value})


def _gesture(session: Session, control: Control) -> bytes:
    """Within a touch, since a control that has none is let go by the clock."""
    moves = [session.console.move(control) for _ in range(session.random.randint(0, 3))]
    held = b"".join(move + control.get() for move in moves)
    return control.finger(TOUCH) + held + control.finger(RELEASE) + control.get()


def _write_a_pass(session: Session, servers: Servers) -> None:
    """What is moved before a first pass is written at its start, wherever it is stopped."""
    _set(servers, "tape.repeat", "false")
    for channel, mode in (("ch.1", "write"), ("ch.3", "latch"), ("ch.4", "update")):
        _set(servers, f"{channel}.auto", mode)
        for name in ("fader", "eq.mid1.freq", "cut"):
            servers.send(_gesture(session, session.console.named(f"{channel}.{name}")))

    def play(server: Server) -> list[Json]:
        results = [server.ctl(["play"])]
        server.wait_packets(PASS_PACKETS)
        results.append(server.ctl(["stop"]))
        server.stop_tape()
        return results

    servers.same("ctl play, and ctl stop", play)
    servers.compare_state()
    servers.each("catching up", Server.news)


def _work_while_stopped(session: Session, servers: Servers) -> None:
    random, console = session.random, session.console
    targets = ["ch.1", "ch.2", "ch.3", console.busy_channels[-1], "master", "group.1"]
    names = [f"{target}.{name}" for target in targets for name in ("fader", "on")]
    names += ["ch.1.pan", "ch.2.eq.mid1.freq", "ch.3.comp.ratio", "master.eq.low.gain"]
    controls = [console.named(name) for name in names]
    for _ in range(100):
        kind = random.random()
        if kind < 0.1:
            servers.ask(
                {"do": "import_take", "text": texts.ride(session, random.sample(controls, 6))}
            )
        elif kind < 0.3:
            _set(servers, f"{random.choice(targets)}.auto", random.choice(MODES))
        elif kind < 0.45:
            servers.ask({"do": "locate", "seconds": texts.seconds(session, 0, 1)})
            servers.settle()
        elif kind < 0.5:
            _set(servers, "automation.compare", random.choice(["on", "off"]))
        elif kind < 0.55:
            servers.send(_gesture(session, console.named(f"ch.{random.randint(1, 4)}.link")))
        elif kind < 0.65:
            servers.ask(random_requests.about_takes(session))
        elif kind < 0.7:
            view = {"from": texts.seconds(session), "to": 1, "columns": random.choice([1, 2, 50])}
            servers.ask({"do": "lane", "name": random.choice(names)} | view)
        else:
            servers.send(_gesture(session, random.choice(controls)), session.chance(0.3))
        servers.compare_news()


def _run_the_transport(session: Session, servers: Servers) -> None:
    """Each of these stops the tape by itself, at a place that does not depend on the clock."""
    for name in ("tape.preroll", "tape.postroll"):
        _set(servers, name, "0.05")
    _set(servers, "ch.2.arm", "true")
    servers.ask({"do": "edit_cut", "from": 0.2, "to": 0.3})
    servers.ask({"do": "points", "in": 0.4, "out": 0.45})
    servers.each("going to the top", Server.stop_tape)
    part = session.random.choice([[], ["in"], ["out"]])
    for words in (
        ["jog", "30"],
        ["edit", "rehearse", "2", *part],
        ["punch", "--rehearse"],
        ["punch"],
    ):
        check_ctl.call(servers, words)
        servers.each("waiting for the tape to stop", Server.wait_for_stop)
        servers.same("the position", lambda server: server.ask("position"), allowances.more_keys)
    servers.same("the list after a punch", _laid_edits)
    servers.compare_desk(" after a punch")
    _record(servers)


def _record(servers: Servers) -> None:
    """What is refused meanwhile, and that it leaves a source."""
    check_ctl.call(servers, ["record"])
    servers.each("recording", lambda server: server.wait_packets(PASS_PACKETS))
    for request in ({"do": "locate", "seconds": 0}, {"do": "edit_undo"}, {"do": "punch"}):
        servers.ask(request)
    _set(servers, "tape.speed", "2")
    check_ctl.call(servers, ["stop"])
    servers.same(
        "the sources after a recording",
        lambda server: [
            [each["source"], each["tracks"]] for each in server.ask("directory")["takes"]
        ],
    )


def _laid_edits(server: Server) -> list[Json]:
    """A recording begins when the tape is steady, so not always at the same sample."""
    keys = ["source", "at", "track", "tracks", "crossfade"]
    return [{key: edit[key] for key in keys} for edit in server.ask("tape")["edits"]]
