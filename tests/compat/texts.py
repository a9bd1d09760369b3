"""Random names, times and files: scenes, moves, taps, edit lists and labels."""

from __future__ import annotations

import json

import sounds
from console import Control
from session import Session

NAMES = ["Verse", "Chorus", "Snare", "verse", "Lead vox", "Flöte", "太鼓", 'a "b" \\ c', "7", ""]
BAD_NAMES = ["two\nlines", "x" * 201]


def name(session: Session) -> str:
    return session.random.choice(BAD_NAMES if session.chance(0.05) else NAMES)


def source(session: Session) -> str:
    if session.chance(0.1):
        return session.random.choice(["KEYS", "Bass", "harp.wav"])
    return session.random.choice(list(sounds.SOURCES))


def seconds(session: Session, lowest: float = 0, highest: float = 0.6) -> float:
    return round(session.random.uniform(lowest, highest), session.random.choice([1, 2, 5]))


def time(session: Session, lowest: float = 0, highest: float = 0.6) -> float | str:
    """In any of the forms that the tape takes."""
    at = seconds(session, lowest, highest)
    if session.chance(0.6):
        return at
    forms = [f"0:{at:06.3f}", f"{at * 1000:g} ms", f"{round(at * session.size.rate)} samples"]
    forms += [f"00:00:{int(at):02}:{int(at % 1 * 24):02}"]
    words = ["here", "end", "in", "out", "Chorus", "soon", "-1", "9:99"]
    return session.random.choice(words if session.chance(0.3) else forms)


def taps(session: Session) -> str:
    count = session.random.choice([1, 3, 8, 40])
    return str([round(session.random.uniform(-1, 1) / count**0.5, 4) for _ in range(count)])


def setting(session: Session, *roles: str) -> tuple[Control, str]:
    """A control and a value that this console takes, whatever else has been set.

    Only the last channel but one returns an aux or an effect, and it sends to none, so that
    nothing can howl.
    """
    console, size = session.console, session.size
    returns = f"ch.{size.channels - 1}"
    while True:
        control = console.control(*roles)
        row, target = control.row["name"], control.target
        text = control.in_words(console.value(control))
        kind, _, number = text.partition(".")
        is_near_end = target.name in [f"ch.{size.channels - back}" for back in range(3)]
        is_refused = (
            target.kind in ("tape", "analyser", "scene", "automation")
            or row == "fir.taps"
            or (row == "link" and is_near_end)
            or (row == "frontback" and not size.quad)
            or (row == "compander.system" and size.low_latency)
            or (target.kind == "fx" and size.auxes == 0)
            or (row == "aux" and int(text) > size.auxes)
            or (row.startswith("aux.") and target.name == returns)
            or (row == "source" and kind in ("aux", "fx") and target.name != returns)
            or (row == "source" and kind in ("aux", "fx") and int(number) > size.auxes)
        )
        if not is_refused:
            return control, text


def _in_toml(text: str) -> str:
    return json.dumps(text) if text[0].isalpha() and text not in ("true", "false") else text


def scene(session: Session, count: int, is_faulty: bool = False, has_taps: bool = False) -> str:
    random, console = session.random, session.console
    values = {}
    for _ in range(count):
        control, text = setting(session, "mix", "mix", "setup")
        if control.row["name"] != "auto":
            values[control.name] = _in_toml(text)
    if session.chance(0.3):
        values['"ch.*".lowcut.on'] = "true"
    for channel in random.sample(console.busy_channels, 2):
        values[f"{channel}.name"] = json.dumps(random.choice(NAMES), ensure_ascii=False)
    if has_taps:
        values[f"{random.choice(console.busy_channels)}.fir.taps"] = taps(session)
    lines = [f"{key} = {value}" for key, value in values.items()]
    if is_faulty:
        faults = [
            "ch.5.trim = 30",
            "ch.1.fadr = 0",
            "ch.9999.on = true",
            "[ch.1",
            "tape.play = true",
        ]
        lines.append(random.choice([*faults, 'ch.5.eq.low.type = "peak"', "ch.1.meter.peak = 0"]))
    return "\n".join(lines) + "\n"


def moves(session: Session, count: int, is_faulty: bool = False) -> str:
    """As plain text, or as a spreadsheet's."""
    random = session.random
    controls = [setting(session, "mix") for _ in range(count // 3 + 1)]
    rows = [(seconds(session, 0, 1), control.name, text) for control, text in controls]
    for control, _ in random.choices(controls, k=count - len(controls)):
        if control.row["law"] != "steps":
            value = session.console.value(control)
            rows.append((seconds(session, 0, 1), control.name, control.in_words(value)))
    if is_faulty:
        faults = [(-1.0, "ch.1.fader", "0"), (1.0, "ch.1.fader", "11"), (1.0, "ch.1.fade", "0")]
        rows.insert(random.randrange(len(rows)), random.choice(faults))
    heading, gap = random.choice([("# moves", "  "), ("", " "), ("Time;Control;Value", ";")])
    return "\n".join([heading] + [gap.join(map(str, row)) for row in rows]) + "\n"


def ride(session: Session, controls: list[Control]) -> str:
    """Five moves of each, within the first second."""
    return "".join(
        f"{seconds(session, 0, 1)} {each.name} {each.in_words(session.console.value(each))}\n"
        for each in controls * 5
    )


def edit_list(session: Session) -> str:
    random, lines = session.random, []
    for _ in range(random.randint(1, 4)):
        lines += ["[[edit]]", f'source = "{source(session)}"']
        lines += [f"from = {seconds(session, 0.05, 0.2)}", f"to = {seconds(session, 0.3, 0.55)}"]
        extras = [
            f"track = {random.randint(1, 4)}",
            f"crossfade = {random.choice([2, 8, 20, 20, 40, 40, 5000])}",
            f'law = "{random.choice(["linear", "power", "exponential"])}"',
            "offset = -2\nreturn = 100",
            "fade_out = 30",
        ]
        lines += random.sample(extras, random.randint(0, 3))
    lines += ["[[marker]]", f"at = {seconds(session, 0, 0.1)}", 'text = "Chorus"']
    return "\n".join(lines) + "\n"


def cmx_list(session: Session) -> str:
    lines = ["TITLE: Random", "FCM: NON-DROP FRAME"]
    for index in range(session.random.randint(1, 2)):
        reel = session.random.choice(["bass", "drums", "keys"])
        track = session.random.choice(["A", "A2", "AA", "V"])
        frames = [2, 12, 10 * index, 10 * index + 10]
        times = " ".join(f"00:00:00:{frame:02}" for frame in frames)
        lines.append(f"{index + 1:03}  {reel:8} {track:5} C        {times}")
    return "\n".join(lines) + "\n"


def labels(session: Session) -> str:
    lines = []
    for _ in range(session.random.randint(1, 3)):
        at = seconds(session)
        to = at + session.random.choice([0, 0.25])
        lines.append(f"{at}\t{to:g}\t{session.random.choice(NAMES)}")
    return "\n".join(lines + ["not a label"] * session.chance(0.15)) + "\n"
