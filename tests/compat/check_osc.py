"""OSC: sets, positions, patterns, queries, bundles, errors and subscriptions."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from contextlib import ExitStack, closing

import allowances
import osc
import texts
from clients import Json
from console import SINGLE_TARGETS, Control
from osc import Argument, OscClient
from session import Pair, Servers, Session

# OSC has no ping. The end of what was asked for is marked by asking for these, which nothing else
# does. One control is answered at once, but the answers to a pattern wait in a queue.
LAST_QUERY = "/group/14/safe"
LAST_PATTERNS = ["/group/{15,16}/safe", "/group/{15,16}/safe/position"]
LAST_ANSWERS = [f"/group/{n}/safe{form} " for n in (15, 16) for form in ("", "/position")]
# The end of a subscriber's news is marked by changing this name.
LAST_NEWS = "/group/16/name"

CROSSING_ECHO_SECONDS = 0.15

# None matches a meter, whose value depends on the clock.
WIDE_QUERIES = [
    "/ch/1/*",
    "/ch/2/{gate,comp,eq}/*",
    "/ch/[12]/aux/*/*",
    "/ch/3/*/*/*",
    "/ch/*/name",
    "/*/fader",
    "/*/[1-3]/{on,solo}",
    "/tape/loop/*",
    "/generator/note/?",
    "/fx/*/*",
    "/scene/*",
]

MISTAKES = [
    b"",
    b"hello",
    b"/ch/1/fader\0",
    b"/ch/1/fader\0,f\0\0",
    b"/ch/1/fader\0,q\0\0\0\0\0\0",
    osc.bundle([osc.message("/ch/1/fader", ("f", -1.0))])[:-4],
    osc.bundle([]),
    osc.bundle([osc.message("/ch/1/cut", ("i", 1))] * 1025),
    osc.message("ch/1/fader", ("f", 0.0)),
    osc.message("/"),
    osc.message("/" + "x" * 500),
    osc.message("/error", ("s", "from another server")),
    osc.message("/ch/1/fader", ("f", 0.0), ("f", 0.0)),
    osc.message("/ch/1/fader", ("N", None)),
    osc.message("/ch/1/fader/touch"),
    osc.message("/ch/1/name/position", ("f", 0.5)),
    osc.message("/ch/1/meter/peak", ("f", 0.0)),
    osc.message("/ch/[1-/fader"),
    osc.message("/ch/{1,2/fader"),
    osc.message("/*/fader/*/*"),
    osc.message("/scene/st*", ("i", 1)),
    osc.message("/subscribe", ("s", "/ch/1/fader/touch")),
    osc.message("/subscribe", ("s", "/ch/1/fadr")),
    osc.message("/subscribe", ("i", 70000)),
    osc.message("/subscribe", ("i", 0), ("i", 3601)),
    osc.message("/unsubscribe", ("s", "/ch/1/fader")),
]

Connect = Callable[[], Pair[OscClient]]


def surfaces(session: Session) -> None:
    with session.serve("sources") as servers, ExitStack() as sockets:

        def connect() -> Pair[OscClient]:
            """To undo, each is a new hand. They stay open, so that no port is used again."""
            return servers.each(
                "connecting",
                lambda server: sockets.enter_context(closing(OscClient(server.osc_port))),
            )

        clients = connect()
        for datagram in MISTAKES:
            _send(clients, datagram)
        for _ in range(120):
            _send(connect(), _any_datagram(session))
            servers.compare_news()
        for _ in range(15):
            _query_pattern(session, clients)
        for _ in range(4):
            _send(clients, osc.message("/tape/locate", _argument(texts.time(session))))
            servers.settle()
            _send(clients, osc.message("/tape/time/seconds"))
        _subscribe(session, servers, connect)
        _cross(servers, connect())
        servers.compare_refusals()
        servers.compare_state()
        links = osc.message("/ch/*/link", ("T", True))
        servers.refuse_many("/ch/*/link", lambda: bool(_send(connect(), links)))


def _exchange(client: OscClient, datagram: bytes) -> list[str]:
    client.send(datagram)
    client.send(osc.message(LAST_QUERY))
    return client.read_until(LAST_QUERY)


def _send(clients: Pair[OscClient], datagram: bytes) -> list[str]:
    return clients.same(f"over OSC, {datagram!r}", lambda client: _exchange(client, datagram))


def _argument(value: float | str) -> Argument:
    return ("s" if isinstance(value, str) else "f", value)


def _control(session: Session, *roles: str) -> Control:
    while True:
        control = session.console.control(*roles)
        if not control.name.startswith(("group.14", "group.15", "group.16")):
            return control


def _any_datagram(session: Session) -> bytes:
    if session.chance(0.7):
        return _any_message(session)
    elements = [_any_message(session) for _ in range(session.random.randint(1, 5))]
    if session.chance(0.3):
        elements[-1] = osc.bundle(elements[-1:])
    if session.chance(0.3):
        finger = _control(session, "mix").address + "/touch"
        elements = [osc.message(finger, ("i", 1)), *elements, osc.message(finger, ("i", 0))]
    return osc.bundle(elements)


def _any_message(session: Session) -> bytes:
    random, console = session.random, session.console
    control = _control(session)
    address, kind = control.address, random.random()
    if kind < 0.15:
        return osc.message(address + random.choice(["", "/position"]))
    if kind < 0.22:
        name = f"/{random.choice(console.busy_channels).replace('.', '/')}/name"
        return osc.message(name, *[("s", texts.name(session))] * session.chance(0.7))
    if kind < 0.3:
        verb = random.choice(["store", "store", "recall", "recall", "undo", "redo"])
        return osc.message(f"/scene/{verb}", random.choice([("i", 1), ("f", 2.0), ("s", "1")]))
    if kind < 0.35:
        return osc.message("/" + console.misspelt(control.name).replace(".", "/"), ("i", 0))
    if session.chance(0.25) and not allowances.may_be_refused_part_way(control):
        address = _for_several(session, control)
    if kind < 0.55:
        position = console.position(control) / 32768
        if session.chance(0.1):
            position = random.choice([-0.1, 1.5, math.nan])
        return osc.message(address + "/position", (random.choice("fd"), position))
    return osc.message(address, _value(session, control))


def _value(session: Session, control: Control) -> Argument:
    random, console = session.random, session.console
    if session.chance(0.25):
        return ("s", console.words(control))
    if session.chance(0.1):
        return random.choice(
            [("T", True), ("F", False), ("f", math.inf), ("f", -math.inf), ("f", math.nan)]
        )
    steps = console.doubtful_value(control) if session.chance(0.1) else console.value(control)
    number = steps / control.row["steps_per_unit"]
    tag = random.choice("ffdih")
    return (tag, round(number) if tag in "ih" else number)


def _for_several(session: Session, control: Control) -> str:
    """Only the target is a pattern."""
    kind, rest = control.target.kind, control.row["name"].replace(".", "/")
    if kind in SINGLE_TARGETS:
        return f"/m*/{rest}" if control.target.scope == "bus" else control.address
    numbers = ["[1-4]", "{1,3}", "?", "[!2]", "1-2"] + ["*", "1?"] * (kind != "group")
    return f"/{kind}/{session.random.choice(numbers)}/{rest}"


def _query_pattern(session: Session, clients: Pair[OscClient]) -> None:
    random = session.random
    address = random.choice([random.choice(WIDE_QUERIES), _for_several(session, _control(session))])
    address += random.choice(["", "", "/position"])

    def act(client: OscClient) -> list[str]:
        for each in (address, *LAST_PATTERNS):
            client.send(osc.message(each))
        return client.read_until(*LAST_ANSWERS)

    clients.same(f"over OSC, the query {address}", act, allowances.send_switch_listed)


def _news(servers: Servers, listeners: Pair[OscClient]) -> Pair[Json]:
    """The last that each has been told of each address."""
    marker = f"step {servers.session.steps}"
    servers.ask({"do": "name", "target": "group.16", "text": marker})

    def read(client: OscClient) -> Json:
        return {each.split()[0]: each for each in client.read_until(f"{LAST_NEWS} s {marker}")}

    return listeners.each("an OSC subscriber's news", read)


def _subscribe(session: Session, servers: Servers, connect: Connect) -> None:
    random = session.random
    for patterns in ([], ["/ch/*/*", "/ch/*/*/position", "/*/fader", "/ch/[1-4]/eq/*/*"]):
        senders, listeners = connect(), connect()
        ports = {senders.old: listeners.old.port, senders.new: listeners.new.port}

        def subscribe(verb: str, *pattern: str) -> None:
            arguments: list[Argument] = [("s", each) for each in pattern]
            lease: list[Argument] = [("i", 3600)] * (verb == "/subscribe")
            senders.same(
                f"{verb} {pattern}, for another port",
                lambda each: _exchange(
                    each, osc.message(verb, *arguments, ("i", ports[each]), *lease)
                ),
            )

        subscribe("/subscribe", *[LAST_NEWS] * bool(patterns))
        for pattern in patterns:
            subscribe("/subscribe", pattern)
        # Its own change is not reported, though a linked partner's is.
        _send(senders, osc.message("/ch/1/fader", ("f", random.uniform(-40, 0))))
        for _ in range(12):
            step = f"what an OSC subscriber to {patterns} is told of: {session.last_step}"
            news = _news(servers, listeners)
            session.compare(step, news.old, news.new)
            if patterns and session.chance(0.15):
                subscribe("/unsubscribe", random.choice(patterns))
            moved = {each.name: each for each in (_control(session, "mix") for _ in range(6))}
            servers.send(b"".join(map(session.console.move, moved.values())))
        subscribe("/unsubscribe")


def _cross(servers: Servers, clients: Pair[OscClient]) -> None:
    """A subscriber moves a fader just after it has been told that another did."""
    fader = "/group/13/fader"
    servers.ask({"do": "set", "name": "group.13.fader", "value": "0"})
    for address in (fader, LAST_NEWS):
        _send(clients, osc.message("/subscribe", ("s", address)))
    servers.ask({"do": "set", "name": "group.13.fader", "value": "-1"})
    clients.each("another's move", lambda client: client.read_until(fader))
    clients.each("crossing", lambda client: client.send(osc.message(fader, ("f", -2.0))))
    time.sleep(CROSSING_ECHO_SECONDS)
    news = _news(servers, clients)
    own_move = {fader: f"{fader} f -2.0"}
    servers.session.compare(
        "crossing",
        news.old,
        news.new,
        lambda old, new: allowances.crossing_echo(own_move, old, new),
    )
