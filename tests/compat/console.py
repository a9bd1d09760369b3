"""The sizes of console that are tried, their controls, and random values for them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from random import Random

from clients import CHANNELS_A_PAGE, GET, PAGE, POSITION, Json, message


@dataclass(frozen=True)
class Size:
    channels: int
    auxes: int
    rate: int = 44100
    quad: bool = False
    low_latency: bool = False

    def config(self) -> str:
        return (
            f"channels = {self.channels}\nauxes = {self.auxes}\n"
            f"rate = {self.rate}\nquad = {str(self.quad).lower()}\n"
        )


# Seeds take these in turn.
SIZES = [
    Size(8, 2),
    Size(7, 3, rate=48000),
    Size(183, 4),
    Size(6, 0, low_latency=True),
    Size(12, 16, rate=32000, quad=True),
    Size(60, 6),
]

# These make the tape or the desk move with the clock. Only steps that wait for them set them.
RUNS_WITH_TIME = re.compile(r"tape\.(play|jog|record|rehearse|ltc)|scene\.fade|analyser\.capture")
# These move the tape at once, but it is some packets before the server can say where it is.
MOVES_THE_TAPE = re.compile(r"tape\.(locate|marker|skip|loop\.on)")
# Off, read and write. In the others, a control that is not touched is let go after a second.
STEADY_MODES = [0, 1, 2]

SINGLE_TARGETS = {
    "master": ("bus", 0xF0),
    "monitor": ("bus", 0xF1),
    "tape": ("tape", 0xF2),
    "generator": ("generator", 0xF3),
    "analyser": ("analyser", 0xF4),
    "scene": ("scene", 0xF5),
    "automation": ("automation", 0xF6),
}


@dataclass(frozen=True)
class Target:
    name: str
    scope: str
    byte: int
    page: int = 0

    @property
    def kind(self) -> str:
        return self.name.partition(".")[0]


@dataclass(frozen=True)
class Control:
    target: Target
    row: Json  # of the reply to `describe`

    @property
    def name(self) -> str:
        return f"{self.target.name}.{self.row['name']}"

    @property
    def address(self) -> str:
        return "/" + self.name.replace(".", "/")

    def set(self, value: int, form: int = 0) -> bytes:
        return self._page() + message(self.target.byte, self.row["code"] | form, value)

    def get(self, form: int = 0) -> bytes:
        return self._page() + message(self.target.byte, GET, self.row["code"] | form)

    def finger(self, touch_or_release: int) -> bytes:
        return self._page() + message(0, touch_or_release, self.target.byte << 8 | self.row["code"])

    def in_words(self, value: int) -> str:
        """A value as a text file has it."""
        for word in self.row["words"]:
            if word["value"] == value:
                return str(word["text"])
        for series in self.row["series"]:
            if 0 < value - series["base"] <= series["count"]:
                return f"{series['text']}.{value - series['base']}"
        return f"{value / self.row['steps_per_unit']:g}"

    def _page(self) -> bytes:
        return message(0, PAGE, self.target.page) if self.target.kind == "ch" else b""


class Console:
    """Picks controls and values. It knows only those that the old program describes."""

    def __init__(self, size: Size, description: Json, random: Random) -> None:
        self.size = size
        self._random = random
        self._rows: dict[str, list[Json]] = description["parameters"]
        self.targets = {target.name: target for target in _targets_of(size)}
        # Most steps fall on a few channels, so that they act on each other's results.
        last = size.channels
        numbers = {1, 2, 3, 4, last - 1, last, random.randint(1, last), 60, 61, 180, 181}
        self.busy_channels = [f"ch.{number}" for number in sorted(numbers) if number <= last]

    def named(self, name: str) -> Control:
        target_name = ".".join(name.split(".")[: 1 if name.split(".")[0] in SINGLE_TARGETS else 2])
        controls = self.controls_of(self.targets[target_name])
        return next(control for control in controls if control.name == name)

    def controls_of(self, target: Target) -> list[Control]:
        """With the sends to auxes that are not there."""
        return [Control(target, row) for row in self._rows[target.scope]]

    def has(self, control: Control) -> bool:
        send = re.match(r"aux\.(\d+)\.", control.row["name"])
        return not send or int(send[1]) <= self.size.auxes

    def target(self) -> Target:
        random = self._random
        if random.random() < 0.6:
            return self.targets[random.choice(self.busy_channels)]
        kind = random.choice(sorted({target.kind for target in self.targets.values()}))
        of_kind = [target for target in self.targets.values() if target.kind == kind]
        return random.choice(of_kind[:2] if random.random() < 0.7 else of_kind)

    def control(self, *roles: str) -> Control:
        """One of those roles, or of any but `meter`, that is safe to set at any moment."""
        roles = roles or ("mix", "setup", "action", "trigger")
        while True:
            controls = [
                control
                for control in self.controls_of(self.target())
                if control.row["role"] in roles and self.has(control) and is_steady(control)
            ]
            if controls:
                return self._random.choices(controls, [_weight(each) for each in controls])[0]

    def value(self, control: Control) -> int:
        """One within the control's range, though this console may refuse it."""
        random, row = self._random, control.row
        if row["name"] == "auto":
            return random.choice(STEADY_MODES)
        if row["name"] == "fir.taps" or control.target.kind in ("scene", "automation"):
            return random.randint(0, 1 if row["name"] in ("undo", "redo", "compare") else 3)
        if row["series"] and random.random() < 0.6:
            series = random.choice(row["series"])
            return int(series["base"] + random.randint(1, min(series["count"], 4)))
        if row["words"] and (row["lowest"] > row["highest"] or random.random() < 0.15):
            return int(random.choice(row["words"])["value"])
        if random.random() < 0.15:
            return int(random.choice([row["lowest"], row["highest"]]))
        return random.randint(row["lowest"], row["highest"])

    def doubtful_value(self, control: Control) -> int:
        """One that is likely to be just outside the range, or far outside it."""
        row = control.row
        if row["name"] == "auto":
            return self._random.choice([-1, 6, 32767])
        edges = [row["lowest"] - 1, row["highest"] + 1, -32768, 32767]
        return int(self._random.choice([*edges, self._random.randint(-32768, 32767)]))

    def position(self, control: Control) -> int:
        if control.row["name"] == "auto":
            return self._random.randint(0, 16000)  # the steady half of its travel
        marks = [0, 1, 2048, 8192, 16383, 16384, 24576, 32766, 32767]
        return self._random.choice([self._random.choice(marks), self._random.randint(0, 32767)])

    def move(self, control: Control) -> bytes:
        """Sets it to a value or to a position."""
        if self._random.random() < 0.3:
            return control.set(self.position(control), POSITION)
        return control.set(self.value(control))

    def words(self, control: Control) -> str:
        """A value as someone might type it, now and then with a mistake."""
        random, unit = self._random, str(control.row["unit"])
        text = control.in_words(self.value(control))
        if random.random() < 0.1:
            return random.choice(["", "loud", "1,200", "3 furlongs", "nan", "1e9", "-99999"])
        if random.random() < 0.3 and not text[0].isalpha():
            return random.choice([f"{text} {unit}", text + unit.lower(), text.replace(".", ",")])
        return text.upper() if random.random() < 0.1 else text

    def misspelt(self, name: str) -> str:
        at = self._random.randrange(name.rindex(".") + 1, len(name))
        return self._random.choice(
            [
                name[:at] + "x" + name[at:],
                name + ".",
                name + "s",
                "x" + name,
                "ch.0.fader",
                "ch.3",
                "ch.4-2.on",
                "ch.1.comp",
                "ch.1.aux.1",
                "ch.1.aux.1.of",
                "aux.1.meter.right.peak",
                f"ch.{self.size.channels + 1}.fader",
                f"ch.1.aux.{self.size.auxes + 1}.level",
            ]
        )

    def several(self, control: Control) -> str:
        """A name for that control of several targets, if there are several."""
        kind = control.target.kind
        if kind in SINGLE_TARGETS:
            return control.name
        numbers = self._random.choice(["*", "1-2", "1-2" if kind == "fx" else "2-5"])
        return f"{kind}.{numbers}.{control.row['name']}"


def is_steady(control: Control) -> bool:
    return not RUNS_WITH_TIME.fullmatch(control.name) and not MOVES_THE_TAPE.fullmatch(control.name)


def _weight(control: Control) -> float:
    """Favours the controls that bear on others."""
    name = control.row["name"]
    if name in ("fader", "link", "source"):
        return 6
    return 0.25 if name.startswith("group.") else 1


def _targets_of(size: Size) -> list[Target]:
    targets = []
    for index in range(size.channels):
        page, place = divmod(index, CHANNELS_A_PAGE)
        targets.append(Target(f"ch.{index + 1}", "channel", place + 1, page))
    targets += [Target(f"aux.{index + 1}", "bus", 0xC0 + index) for index in range(size.auxes)]
    targets += [Target(f"group.{index + 1}", "group", 0xD0 + index) for index in range(16)]
    targets += [Target(f"fx.{index + 1}", "effect", 0xF7 + index) for index in range(2)]
    return targets + [Target(name, scope, byte) for name, (scope, byte) in SINGLE_TARGETS.items()]
