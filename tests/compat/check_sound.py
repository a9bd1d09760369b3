"""The commands that need no server: `render`, `response` and `generate`."""

from __future__ import annotations

import re
import shutil

import sounds
import texts
from clients import Json
from program import Program
from session import Session

KINDS = ["sine", "white", "pink", "sweep", "impulse", "burst", "notes"]
# So that the random settings of these sections are heard.
SWITCHES = ["lowcut.on", "highcut.on", "gate.on", "comp.on", "group.1", "group.2"]


def render(session: Session) -> None:
    random = session.random
    for _ in range(10):
        is_faulty = session.chance(0.1)
        scene = texts.scene(session, random.choice([20, 150]), is_faulty, session.chance(0.5))
        arguments = ["--config", "config.toml", "--scene", session.write("scene.toml", scene)]
        if session.chance(0.3):
            arguments += ["--list", session.write("list.toml", texts.edit_list(session))]
            arguments += ["--sources", "sources"]
        else:
            arguments.insert(0, "sources")
        if session.chance(0.8):
            moves = texts.moves(session, random.choice([10, 200]), session.chance(0.1))
            moves += "0.7 console.fade out\n" * (moves[0] != "T" and session.chance(0.3))
            arguments += ["--moves", session.write("moves.txt", moves)]
        for setting in audible_settings(session):
            arguments += ["--set", setting]
        if session.chance(0.7):
            arguments += ["--bits", random.choice(["16", "20", "float", "float"])]
        arguments += ["--workers", str(random.randint(1, 2))]
        step = f"render {' '.join(arguments)}"
        session.programs.same(step, lambda program: mix_down(program, arguments))


def tools(session: Session) -> None:
    for _ in range(6):
        _compare_response(session)
    for kind in KINDS:
        _compare_generate(session, kind)


def audible_settings(session: Session) -> list[str]:
    """Each as NAME=VALUE. They put sound on the last channel, the sends and the effects."""
    random, size = session.random, session.size
    settings = [f"ch.{random.randint(1, 4)}.{switch}=true" for switch in SWITCHES]
    settings.append(f"ch.{size.channels}.source={random.choice(['generator', 'tape.1'])}")
    if size.auxes > 0:
        settings += [
            f"ch.{random.randint(1, 4)}.aux.{aux + 1}.level=-6" for aux in range(size.auxes)
        ]
        settings.append(f"fx.1.type={random.choice(['echo', 'reverb'])}")
        settings.append(f"ch.{size.channels - 1}.source=fx.1")
    return settings


def mix_down(program: Program, arguments: list[str]) -> Json:
    """Renders every bus."""
    shutil.rmtree(program.folder / "mix", ignore_errors=True)
    result = program.run(["render", *arguments, "--buses", "all", "--out", "mix"])
    return result | sounds.summaries(program.folder / "mix")


def _compare_response(session: Session) -> None:
    random, console = session.random, session.console
    strip = random.choice(["ch.1", "ch.2", console.busy_channels[-1], "master", "aux.1", "group.1"])
    arguments = ["response", strip, "--config", "config.toml"]
    scene = texts.scene(session, 20, session.chance(0.1), has_taps=True)
    arguments += ["--scene", session.write("scene.toml", scene)]
    for control in console.controls_of(console.targets.get(strip, console.targets["master"])):
        if re.match(r"eq\.|lowcut|highcut", control.row["name"]) and session.chance(0.7):
            value = control.in_words(console.value(control))
            arguments += ["--set", f"{strip}.{control.row['name']}={value}"]
    arguments += random.choice([[], ["--rate", "96000"], ["--rate", "8000"]])
    arguments += random.choice([[], ["--json"], ["--csv"], ["--svg", "curve.svg"]])

    def act(program: Program) -> Json:
        plot = program.folder / "curve.svg"
        plot.unlink(missing_ok=True)
        return program.run(arguments) | {"plot": plot.exists() and plot.read_text("utf-8")}

    session.programs.same(" ".join(arguments), act)


def _compare_generate(session: Session, kind: str) -> None:
    random = session.random
    flags = {
        "--level": random.choice([-0.01, -12, -60.5, -90, 3]),
        "--rate": random.choice([8000, 48000, 96000]),
        "--freq": random.choice([50, 440, 3999]),
        "--period": random.choice([0.01, 0.1, 0.25]),
        "--from": random.randint(10, 200),
        "--to": random.randint(1000, 3900),
        "--burst": random.choice([0.5, 20]),
        "--attack": random.choice([0, 30]),
        "--decay": random.choice([0.05, 2]),
        "--notes": random.choice(["0,4,7", "-12,rest,12"]),
    }
    arguments = ["generate", kind, "--seconds", "0.4", "--out", f"{kind}.wav"]
    arguments += [f"{flag}={value}" for flag, value in flags.items() if session.chance(0.3)]
    session.programs.same(
        " ".join(arguments),
        lambda program: program.run(arguments) | sounds.summaries(program.folder),
    )
