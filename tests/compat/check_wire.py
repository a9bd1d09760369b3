"""The four-byte protocol: sets, gets, refusals, pages, touches and subscriptions."""

from __future__ import annotations

from contextlib import closing

import allowances
from clients import CHANGES, CHANNELS_A_PAGE, FIRST_METERED, GET, LAST_METERED, METER_KINDS, METERS
from clients import PAGE, PING, POSITION, POSITIONS, REFUSAL, RELEASE, SUBSCRIBE, TEXT, TOUCH
from clients import Client, in_hex, latest_values, message, split
from console import Control, is_steady
from program import Server
from session import Pair, Servers, Session

FACTS = [0x10, 0x11, 0x12, 0x13, 0x14]
STEADY_FIGURES = [0x20, 0x25, 0x26, 0x2A, 0x2B, 0x31, 0x32, 0x33]
FIGURES = range(0x20, 0x34)
TAPE_RUNNING = bytes([0xF2, 0x12])  # a meter that is always sent


def wire(session: Session) -> None:
    with session.serve() as servers:
        servers.compare_state()
        servers.send(b"".join(message(0, GET, code) for code in FACTS + STEADY_FIGURES))
        _compare_laws(session, servers)
        for _ in range(80):
            servers.send(batch(session), by_web=session.chance(0.3))
            servers.compare_news()
            if session.chance(0.1):
                _hold_a_gesture(session, servers)
        _send_in_pieces(session, servers)
        _read_meters_and_figures(session, servers)
        _compare_closing(servers)
        servers.compare_refusals()
        servers.compare_state()
        for _ in range(30):
            servers.send(session.console.named("scene.undo").set(1))
            servers.compare_news()


def subscriptions(session: Session) -> None:
    with session.serve() as servers:
        for _ in range(6):
            _compare_meters_sent(session, servers)
        for form in (0, POSITIONS):
            by_web = session.chance(0.5)
            clients = servers.each("connecting", lambda server: server.connect(by_web))
            with closing(clients.old), closing(clients.new):
                _follow_changes(session, servers, clients, CHANGES | form)
        _cross(session, servers)
        servers.compare_state()


def batch(session: Session) -> bytes:
    """Up to 30 messages. The first is one that cannot be taken for HTTP."""
    count = session.random.choice([1, 3, 10, 30])
    return message(0, PAGE, 0) + b"".join(_any_message(session) for _ in range(count))


def _any_message(session: Session) -> bytes:
    random, console = session.random, session.console
    control = console.control()
    form = random.choice([0, POSITION])
    kind = random.random()
    if kind < 0.5:
        return console.move(control) + control.get(form) * session.chance(0.5)
    if kind < 0.6:
        return control.set(console.doubtful_value(control))
    if kind < 0.63:
        return control.set(random.randint(-32768, -1), POSITION)
    if kind < 0.72:
        return control.get(form)
    if kind < 0.8:
        return control.finger(random.choice([TOUCH, TOUCH, RELEASE]))
    return _to_the_console(session) if kind < 0.88 else _at_any_address(session)


def _to_the_console(session: Session) -> bytes:
    random = session.random
    function = random.choice([random.randint(0, 0x15), random.randint(0, 0xFF)])
    value = random.choice([0, 1, 3, 4, 10, 11, 16, 511, 512, 1920, 1921, -1])
    starts_reports = function == SUBSCRIBE and 0 < value < 8
    if starts_reports or function in (TEXT, GET) or allowances.has_become_valid(function, value):
        return message(0, PING, value)
    if session.chance(0.2) and function not in FIGURES:
        return message(0, GET, function)
    return message(0, function, value)


def _at_any_address(session: Session) -> bytes:
    """Most likely a target or a function that is not there."""
    random, console = session.random, session.console
    page = random.choice([0, 0, 1, 10])
    byte = random.choice([random.randint(1, 0xFF), console.target().byte])
    function = random.randint(0, 0xFF)
    controls = [
        control
        for target in console.targets.values()
        if target.byte == byte and (target.page == page or byte > CHANNELS_A_PAGE)
        for control in console.controls_of(target)
        if control.row["code"] == function & ~POSITION
    ]
    is_meter = any(control.row["role"] == "meter" for control in controls)
    may_be_set = all(is_steady(control) and control.row["name"] != "auto" for control in controls)
    choices = [message(0, TOUCH, byte << 8 | function), message(byte, GET, 0x100 | function)]
    if not is_meter:
        choices.append(message(byte, GET, function))
    if may_be_set and function != GET:
        choices += [message(byte, function, random.choice([0, 1, -1, 20000]))] * 2
    return message(0, PAGE, page) + random.choice(choices)


def _compare_laws(session: Session, servers: Servers) -> None:
    """Every control of one target of each scope, from positions to values and back."""
    console = session.console
    for name in (console.busy_channels[-1], "master", "group.16", "fx.2", "generator", "tape"):
        data = b""
        for control in console.controls_of(console.targets[name]):
            if control.row["role"] in ("mix", "setup") and is_steady(control):
                for _ in range(4):
                    data += control.set(console.position(control), POSITION) + control.get()
                    data += control.set(console.value(control)) + control.get(POSITION)
                data += control.set(control.row["initial"]) + message(0, PING)
        servers.send(data)
    servers.compare_news()


def _hold_a_gesture(session: Session, servers: Servers) -> None:
    """One touch makes one step of undo, though another hand comes between its moves."""
    console = session.console
    held = console.control("mix")
    clients = servers.each("connecting", Server.connect)
    with closing(clients.old), closing(clients.new):
        for data in (held.finger(TOUCH), console.move(held), console.move(console.control("mix"))):
            clients.same(
                f"in one gesture, {in_hex(data)}", lambda each: in_hex(each.exchange(data))
            )
            servers.send(console.move(console.control("mix")))
    servers.send(console.named("scene.undo").set(1) * session.random.randint(1, 4))
    servers.compare_news()


def _send_in_pieces(session: Session, servers: Servers) -> None:
    control = session.console.control("mix")
    data = session.console.move(control) + control.get()

    def act(server: Server) -> list[str]:
        with server.connect() as client:
            for at in range(0, len(data), 3):
                client.send(data[at : at + 3])
                server.client.exchange()
            return in_hex(client.exchange())

    servers.same(f"three bytes at a time, {in_hex(data)}", act)


def _read_meters_and_figures(session: Session, servers: Servers) -> None:
    """Their values depend on the clock, so only the forms of the replies are compared."""
    meters = [session.console.control("meter") for _ in range(40)]
    data = b"".join(meter.get(session.random.choice([0, POSITION])) for meter in meters)
    data += b"".join(message(0, GET, code) for code in FIGURES)

    def act(server: Server) -> list[str]:
        with server.connect() as client:
            replies = split(client.exchange(data))
        return [each[: 4 if each[1] in (PAGE, REFUSAL) else 2].hex(" ") for each in replies]

    servers.same(f"gets of meters and figures, {in_hex(data)}", act)
    servers.send(b"".join(meter.set(session.random.randint(0, 1)) for meter in meters))


def _compare_closing(servers: Servers) -> None:
    refused = message(0xEE, 1)
    for step, data in {
        "63 refusals": refused * 63,
        "64 refusals": refused * 64,
        "an HTTP request": b"POST / HTTP/1.1\r\n\r\n\0",
    }.items():

        def is_closed(server: Server) -> bool:
            with server.connect() as client:
                try:
                    client.exchange(data)
                except ConnectionError:
                    return True
            return False

        servers.same(f"whether the connection is closed after {step}", is_closed)


def _compare_meters_sent(session: Session, servers: Servers) -> None:
    random, channels = session.random, session.size.channels
    choices = [
        message(
            0, METER_KINDS, random.choice([0, 1 << random.randrange(9), random.randrange(512)])
        ),
        message(0, FIRST_METERED, random.randint(0, channels)),
        message(0, LAST_METERED, random.randint(channels // 2, channels + 1)),
    ]
    data = b"".join(each for each in choices if session.chance(0.6))
    data += message(0, SUBSCRIBE, METERS | random.choice([0, POSITIONS]))

    def act(server: Server) -> dict[str, bool]:
        with server.connect() as client:
            client.send(data)
            sent = [client.next_message()]
            while not sent[-1].startswith(TAPE_RUNNING):
                sent.append(client.next_message())
            return dict.fromkeys(latest_values(b"".join(sent) + client.exchange()), True)

    servers.same(f"which meters are sent after {in_hex(data)}", act)


def _touched_move(control: Control, move: bytes) -> bytes:
    return control.finger(TOUCH) + move + control.finger(RELEASE)


def _follow_changes(session: Session, servers: Servers, clients: Pair[Client], mask: int) -> None:
    console = session.console
    subscribe = message(0, SUBSCRIBE, mask)
    clients.same(f"subscribing with mask {mask}", lambda each: in_hex(each.exchange(subscribe)))
    for _ in range(25):
        servers.send(batch(session))
        clients.same(f"what mask {mask} is told of: {session.last_step}", Client.reports)
        control = console.control("mix")
        data = _touched_move(control, console.move(control))
        clients.same(f"a subscriber's own move, {in_hex(data)}", lambda each: each.reports(data))
    clients.same("subscribing again", lambda each: in_hex(each.exchange(subscribe)))
    clients.same("unsubscribing", lambda each: each.reports(message(0, SUBSCRIBE, 0)))
    servers.send(batch(session))
    clients.same("what is sent after a subscription has ended", Client.reports)


def _cross(session: Session, servers: Servers) -> None:
    """A subscriber moves a fader just after it has been told that another did."""
    fader = session.console.named("group.9.fader")
    servers.send(fader.set(0))

    def act(server: Server) -> dict[str, int]:
        with server.connect() as subscriber, server.connect() as other:
            subscriber.exchange(message(0, SUBSCRIBE, CHANGES))
            other.exchange(fader.set(-100))
            subscriber.next_message()
            return subscriber.reports(fader.set(-200))

    own_move = latest_values(fader.set(-200))
    servers.same("crossing", act, lambda old, new: allowances.crossing_echo(own_move, old, new))
