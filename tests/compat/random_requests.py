"""Random JSON requests of every kind, with good fields and with bad."""

from __future__ import annotations

import json

import allowances
import texts
from clients import Json
from session import Session

WRONG_FIELDS: list[object] = [None, True, [], {}, [1], "", "nonsense", "2", -1, 0, 1.5, 1e9, 2**40]

MALFORMED = [
    b"{",
    b"[]",
    b"7",
    b"{}",
    b'{"id": 3}',
    b'{"do": 7}',
    b'{"do": "dance", "id": [1, {"a": null}]}',
    b'{"do": "edit_"}',
    b'{"do": "names"} and more',
    b'{"do": "filters", "channels": [' + b"1," * 1100 + b"1]}",
    b'{"do": "filters", "channels": [' + b"1," * 256 + b"1]}",
]


def _some(session: Session, fields: Json, probability: float = 0.4) -> Json:
    return {key: item for key, item in fields.items() if session.chance(probability)}


def _one_of(session: Session, table: dict[str, Json], favoured: list[str]) -> Json:
    kind = session.random.choice([*table, *favoured])
    return {"do": kind} | table[kind]


def set_request(session: Session) -> Json:
    console = session.console
    control = console.control("meter") if session.chance(0.03) else console.control()
    name = control.name
    if session.chance(0.1):
        name = console.misspelt(name)
    elif session.chance(0.2) and not allowances.may_be_refused_part_way(control):
        name = console.several(control)
    elif session.chance(0.1):
        name = session.random.choice([name.upper(), name.replace(".1.", ".01."), f" {name} "])
    value = console.words(control)
    is_number = value.lstrip("-").replace(".", "", 1).isdigit() and session.chance(0.5)
    return {"do": "set", "name": name, "value": json.loads(value) if is_number else value}


def about_the_desk(session: Session) -> Json:
    random, console = session.random, session.console
    if session.chance(0.55):
        return set_request(session)
    if session.chance(0.1):
        taps = "0.5 half" if session.chance(0.15) else texts.taps(session)
        name = f"{random.choice([*console.busy_channels, 'ch.1-3'])}.fir.taps"
        return {"do": "set", "name": name, "text": taps} | _some(session, {"file": "room.txt"})
    strips = [random.randint(1, 4), session.size.channels, "master", console.target().name]
    table: dict[str, Json] = {
        "describe": {},
        "names": {},
        "name": {"target": console.target().name, "text": texts.name(session)},
        "taps": _some(session, {"number": random.randint(1, 3)}),
        "filters": {"channels": random.sample(strips, random.randint(0, 3))},
        "schedule": {"line": random.choice([1, 1, 2, 4])},
        "captures": {},
        "delete_capture": {"name": "a-1.spectra"},
    }
    return _one_of(session, table, ["name", "name", "name", "filters", "filters"])


def about_scenes(session: Session) -> Json:
    random = session.random
    scene = {"scene": random.choice([1, 1, 2, 2, 3, 999, 1000, "2", "Verse", "chorus"])}
    place = _some(session, scene | {"name": texts.name(session)}, 0.6)
    is_faulty = session.chance(0.2)
    # A file that is refused must have no taps: see allowances.taps_not_kept.
    text = texts.scene(session, 12, is_faulty, has_taps=not is_faulty and session.chance(0.2))
    table: dict[str, Json] = {
        "scenes": {},
        "store_scene": place,
        "import_scene": place | {"text": text} | _some(session, {"file": "mix.toml"}),
        "recall_scene": scene | _some(session, {"fade": random.choice([0, "0 s", -1, 301])}, 0.2),
        "name_scene": scene | {"name": texts.name(session)},
        "delete_scene": scene,
        "export_scene": scene,
        "undo": {},
        "redo": {},
    }
    return _one_of(session, table, ["store_scene", "recall_scene", "recall_scene", "undo", "undo"])


def about_takes(session: Session) -> Json:
    random = session.random
    take = _some(session, {"take": random.randint(0, 4)}, 0.7)
    text = texts.moves(session, 15, session.chance(0.15))
    if session.chance(0.3):
        text = texts.ride(session, [session.console.named("ch.1.fader")])
    view = {"from": texts.seconds(session, 0, 0.3), "to": 1, "columns": random.choice([1, 3, 100])}
    table: dict[str, Json] = {
        "takes": {},
        "select_take": take,
        "keep_take": take,
        "drop_take": take,
        "export_take": take,
        "name_take": take | {"name": texts.name(session)},
        "tidy_takes": {},
        "import_take": {"text": text} | _some(session, {"name": "Ride", "file": "ride.txt"}),
        "lanes": take,
        "lane": take | view | {"name": "ch.1.fader"},
    }
    return _one_of(session, table, ["import_take", "import_take", "import_take", "select_take"])


def about_edits(session: Session) -> Json:
    random = session.random
    source = {"source": texts.source(session)}
    span = {"from": texts.time(session, 0, 0.25), "to": texts.time(session, 0.3, 0.55)}
    span = _some(session, span, 0.9)
    tracks = _some(session, {"track": random.randint(1, 6), "tracks": random.randint(1, 2)}, 0.3)
    channel = _some(session, {"channel": random.randint(1, 2)}, 0.1)
    edit = {"edit": random.choice([1, 1, 2, 2, 3, 9])}
    gap = _some(session, {"gap": texts.seconds(session)}, 0.2)
    nudges = {"in": texts.seconds(session, -0.1, 0.1), "out": texts.seconds(session, -0.1, 0.1)}
    fades = {
        "crossfade": random.choice([0, 5, 20, 5000]),
        "law": random.choice(["linear", "power", "exponential"]),
        "offset": random.choice([-3, 1.5]),
        "return": 120,
        "fade_out": 15,
    }
    splice = _some(session, fades, 0.2)
    at = {"at": "stamp" if session.chance(0.1) else texts.time(session)}
    text = random.choice([texts.edit_list, texts.cmx_list])(session)
    fps = _some(session, {"fps": random.choice([24, 25, 29.97, 30, 31])}, 0.3)
    table: dict[str, Json] = {
        "tape": {},
        "edit_load": source,
        "edit_append": source | span | tracks | channel | splice | gap,
        "edit_insert": source | span | tracks | splice | at | _some(session, {"push": True}),
        "edit_compile": source | span | tracks | channel | splice,
        "edit_cut": span | splice,
        "edit_erase": span | tracks,
        "edit_slip": {"by": texts.seconds(session, -0.1, 0.2)} | tracks,
        "edit_splice": edit | _some(session, fades) | gap,
        "edit_trim": edit | _some(session, nudges, 0.7),
        "edit_move": edit | _some(session, {"before": random.randint(1, 3)}),
        "edit_remove": edit,
        "edit_undo": {},
        "edit_redo": {},
        "import_list": {"text": text} | fps,
        "export_list": _some(session, {"format": random.choice(["toml", "cmx", "jump"])}, 0.8)
        | fps,
    }
    return _one_of(session, table, ["edit_append", "edit_append", "edit_insert", "edit_splice"])


def about_places(session: Session) -> Json:
    """Marks, points, the position and the directory."""
    random = session.random
    mark = _some(session, {"at": texts.time(session, 0, 0.3), "text": texts.name(session)}, 0.8)
    mark |= _some(session, {"to": texts.time(session, 0.3), "track": random.randint(1, 3)}, 0.3)
    which = {random.choice(["marker", "label"]): random.randint(1, 2)}
    points: Json = {name: texts.time(session, 0, 0.25) for name in ("in", "loop_from")}
    points |= {name: texts.time(session, 0.3, 0.55) for name in ("out", "loop_to")}
    points |= _some(session, {random.choice(list(points)): random.choice([None, "none"])})
    order = random.choice(["source", "title", "take", "date", "length", "comment", "size"])
    entry = {"title": texts.name(session), "take": 3, "date": "2026-12-23", "comment": "Good"}
    trigger = random.choice(["locate", "marker", "skip", "loop.on", "mark", "in", "out"])
    table: dict[str, Json] = {
        "position": {},
        "locate": {"seconds": texts.time(session)},
        "set": {"name": f"tape.{trigger}", "value": random.choice(["0", "1", "1", "-1"])},
        "points": _some(session, points, 0.6),
        "marks": {},
        "mark": mark,
        "change_mark": which | mark,
        "delete_mark": which,
        "import_labels": {"text": texts.labels(session)},
        "export_labels": {},
        "directory": _some(session, {"sort": order, "reverse": True, "rescan": True}),
        "describe_take": {"source": texts.source(session)} | _some(session, entry),
    }
    return _one_of(session, table, ["locate", "set", "set", "points", "mark", "mark"])


def spoilt(session: Session, request: Json) -> Json:
    """With a field missing, wrong or unknown."""
    keys = [key for key in request if key not in ("do", "fade")]  # a fade would run with the clock
    has_taps = request["do"] == "import_scene" and ".fir.taps" in request["text"]
    if not keys or has_taps or session.chance(0.15):
        return request | {"colour": "red"}
    key = session.random.choice(keys)
    if session.chance(0.3):
        return {other: item for other, item in request.items() if other != key}
    return request | {key: session.random.choice(WRONG_FIELDS)}


def as_sent(session: Session, request: Json) -> Json | bytes:
    """Perhaps with an id, and with its text after it."""
    if session.chance(0.7):
        request = {"id": session.random.choice([session.steps, "first", None, 2.5])} | request
    if not isinstance(request.get("text"), str) or session.chance(0.7):
        return request
    head = {key: item for key, item in request.items() if key != "text"}
    return json.dumps(head).encode() + b"\x1e" + str(request["text"]).encode()


def of_kind(session: Session, kind: str) -> Json:
    """One about scenes, takes or the tape, whose `do` is that."""
    makers = [about_scenes, about_takes, about_edits, about_places]
    while True:
        request = session.random.choice(makers)(session)
        if request["do"] == kind:
            return request
