"""JSON requests and events, over TCP and the WebSocket: the desk, scenes, takes and the editor."""

from __future__ import annotations

import time
from collections.abc import Callable

import allowances
import check_wire
import random_requests
import texts
from clients import Json
from program import Server, wait_until
from session import Servers, Session

Maker = Callable[[Session], Json]

DESK: list[Maker] = [
    random_requests.about_the_desk,
    random_requests.about_the_desk,
    random_requests.about_scenes,
    random_requests.about_takes,
]
TAPE: list[Maker] = [random_requests.about_edits, random_requests.about_places]


def requests(session: Session) -> None:
    with session.serve() as servers:
        for by_web in (False, True):
            servers.ask({"do": "describe"}, by_web)
            for text in random_requests.MALFORMED:
                servers.ask(text, by_web)
        for _ in range(4):
            play(session, servers, DESK, 60)
            _ask_without_waiting(session, servers)
            servers.compare_state()
        _recall_with_a_fade(session, servers)
        servers.compare_state()
        _refuse_an_import_with_taps(servers)
        _set_many_until_refused(session, servers)


def editor(session: Session) -> None:
    tracks = ["sources"] if session.chance(0.5) else []
    with session.serve(*tracks) as servers:
        servers.compare_state()
        for request in ({"do": "rehearse", "edit": 99}, {"do": "punch", "rehearse": True}):
            servers.ask(request, by_web=True)
        servers.ask({"do": "import_labels", "text": "0.1\t0.1\tChorus\n0.2\t0.4\tVerse\n"})
        servers.compare_news()
        for _ in range(3):
            play(session, servers, TAPE, 45)
            _compare_waveform(session, servers)
            servers.compare_state()


def play(session: Session, servers: Servers, makers: list[Maker], count: int) -> None:
    """Random requests, each followed by a look at what a browser was told."""
    for _ in range(count):
        make = session.random.choice(makers)
        request = make(session)
        if session.chance(0.2):
            request = random_requests.spoilt(session, request)
        if allowances.is_refused_before_rescan(request):
            continue
        reply = servers.ask(random_requests.as_sent(session, request), session.chance(0.5))
        if make in TAPE and "error" not in reply:
            servers.settle()
        servers.compare_news()
        if make in TAPE:
            servers.same("the tape and its position", _tape_and_position, allowances.more_keys)
        elif session.chance(0.1):
            servers.send(check_wire.batch(session))
            servers.compare_news()


def _tape_and_position(server: Server) -> list[Json]:
    return [server.ask("tape"), server.ask("position")]


def _ask_without_waiting(session: Session, servers: Servers) -> None:
    """Requests that are sent together must act and be answered in order."""
    sent: list[Json | bytes] = [
        {"id": number} | session.random.choice(DESK)(session) for number in range(12)
    ]
    by_web = session.chance(0.5)

    def act(server: Server) -> list[Json]:
        with server.connect(by_web) as client:
            return client.ask_all(sent)

    servers.same(f"all at once, {sent}", act, allowances.more_keys)
    servers.each("catching up", Server.news)


def _recall_with_a_fade(session: Session, servers: Servers) -> None:
    """Only where it ends is compared."""
    fade_seconds = 0.05
    servers.ask({"do": "import_scene", "scene": 9, "text": texts.scene(session, 40)})
    servers.ask({"do": "recall_scene", "scene": 9, "fade": fade_seconds})
    time.sleep(2 * fade_seconds)
    servers.settle()
    servers.compare_state()
    servers.ask({"do": "undo"})


def _refuse_an_import_with_taps(servers: Servers) -> None:
    before = servers.ask({"do": "taps"})
    servers.ask({"do": "import_scene", "text": "ch.1.fir.taps = [0.125, 0.375]\nch.2.trim = 99\n"})
    servers.same(
        "the sets of taps after a refused import",
        lambda server: server.ask("taps"),
        lambda old, new: allowances.taps_not_kept(before, old, new),
    )


def _set_many_until_refused(session: Session, servers: Servers) -> None:
    for name, value in [
        ("ch.1-4.aux.1.level", "-6"),
        ("ch.1-4.link", "false"),
        ("ch.*.link", "true"),
        ("fx.*.aux", "1"),
        ("ch.1-2.aux.1.level", "off"),
        ("ch.1-4.source", "fx.1"),
    ]:
        request = {"do": "set", "name": name, "value": value}
        if servers.refuse_many(name, lambda: "error" in servers.ask(request, session.chance(0.5))):
            return
        servers.compare_desk()


def _compare_waveform(session: Session, servers: Servers) -> None:
    view: Json = {"from": 0, "to": texts.seconds(session, 0.1, 1.5), "track": 1, "tracks": 2}
    view["columns"] = session.random.choice([1, 7, 64, 5000])
    if session.chance(0.5):
        view["source"] = texts.source(session)

    def act(server: Server) -> Json:
        replies: list[Json] = []

        def is_drawn() -> bool:
            replies.append(server.ask("waveform", **view))
            return "error" in replies[-1] or bool(replies[-1].get("whole"))

        wait_until("a waveform", is_drawn)
        return replies[-1]

    servers.same(f"the waveform {view}", act, allowances.more_keys)
