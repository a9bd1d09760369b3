"""A seeded session: it plays each step to both programs, and stops at the first difference."""

from __future__ import annotations

import json
import shutil
import subprocess
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import islice, zip_longest
from pathlib import Path
from random import Random
from typing import Any, Generic, TypeVar

import allowances
import sounds
from clients import CHANGES, POSITIONS, Json, in_hex
from console import SIZES, Console
from program import Program, Server

Side = TypeVar("Side")
Answer = TypeVar("Answer")
Allowance = Callable[[Any, Any], Any]

REFUSALS_FIGURE = 0x24

MOST_DIFFERENCES_SHOWN = 6
MOST_LETTERS_SHOWN = 1000


class Failure(Exception):
    pass


class _Nothing:
    def __repr__(self) -> str:
        return "(nothing)"


def differences(old: Any, new: Any, place: str = "") -> Iterator[tuple[str, Any, Any]]:
    """Each place at which two answers differ, and what they have there."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            items = old.get(key, _Nothing()), new.get(key, _Nothing())
            yield from differences(*items, f"{place}[{key!r}]")
    elif isinstance(old, list) and isinstance(new, list):
        if old == new and all(isinstance(item, str) for item in old):
            return  # a short cut for whole desks
        for index, items in enumerate(zip_longest(old, new, fillvalue=_Nothing())):
            yield from differences(*items, f"{place}[{index}]")
    elif isinstance(old, str) and isinstance(new, str):
        if "\n" in old and "\n" in new:
            yield from differences(old.split("\n"), new.split("\n"), f"{place} line ")
        elif old not in (
            allowances.send_switch_suggested(old, new),
            allowances.field_checked_first(place, old, new),
        ):
            yield place, old, new
    elif old != new or isinstance(old, bool) != isinstance(new, bool):
        yield place, old, new


def shown(item: Any) -> str:
    is_json = isinstance(item, (dict, list))
    text = json.dumps(item, ensure_ascii=False, default=repr) if is_json else str(item)
    return text if len(text) <= MOST_LETTERS_SHOWN else text[:MOST_LETTERS_SHOWN] + "..."


class Pair(Generic[Side]):
    """The old and the new of something: programs, servers or connections."""

    def __init__(self, session: Session, old: Side, new: Side) -> None:
        self.session, self.old, self.new = session, old, new

    def each(self, step: str, act: Callable[[Side], Answer]) -> Pair[Answer]:
        """Does something to both at once, and compares nothing."""
        with ThreadPoolExecutor(2) as threads:
            results = {"old": threads.submit(act, self.old), "new": threads.submit(act, self.new)}
        answers = []
        for name, result in results.items():
            try:
                answers.append(result.result())
            except (OSError, ValueError, LookupError, subprocess.TimeoutExpired) as error:
                raise Failure(
                    f"step {self.session.steps + 1}: {shown(step)}\n"
                    f"the {name} program gave no answer that could be used: {error!r}"
                ) from error
        return Pair(self.session, *answers)

    def same(
        self, step: str, act: Callable[[Side], Answer], allowance: Allowance | None = None
    ) -> Answer:
        """Does something to both, and returns the answer on which they agree."""
        answers = self.each(step, act)
        self.session.compare(step, answers.old, answers.new, allowance)
        return answers.old


class Servers(Pair[Server]):
    def send(self, data: bytes, by_web: bool = False) -> None:
        """Sends four-byte messages on a new connection."""

        def act(server: Server) -> list[str]:
            with server.connect(by_web) as client:
                return in_hex(client.exchange(data))

        self.same(f"{_road(by_web)} {', '.join(in_hex(data))}", act)

    def ask(self, request: Json | bytes, by_web: bool = False) -> Json:
        """Sends a request on a new connection."""

        def act(server: Server) -> Json:
            with server.connect(by_web) as client:
                reply = client.ask(request)
            if "error" in reply:
                reply["error"] = reply["error"].replace(str(server.program.folder), ".")
            return reply

        return self.same(f"{_road(by_web)} {shown(request)}", act, allowances.more_keys)

    def settle(self) -> None:
        self.each("waiting for the tape", Server.settle)

    def compare_news(self) -> None:
        step = f"what a subscriber is told of step {self.session.steps}: {self.session.last_step}"
        self.same(step, Server.news, allowances.same_news)

    def compare_refusals(self) -> None:
        self.same("the count of refusals", lambda server: server.client.figure(REFUSALS_FIGURE))

    def compare_desk(self, where: str = "") -> None:
        for form, mask in (("values", CHANGES), ("positions", CHANGES | POSITIONS)):
            self.same(f"the desk{where}, as {form}", lambda server: server.dump(mask))

    def compare_state(self, where: str = "") -> None:
        self.compare_desk(where)
        self.same(f"the scenes, takes and tape{where}", Server.contents, _more_keys_in_each)

    def refuse_many(self, name: str, set_many: Callable[[], bool]) -> bool:
        """Runs a step that sets many controls and says whether it was refused.

        If it was, the desks may differ, and the session must end.
        """
        before = self.each("the desk", Server.dump).old
        if not set_many():
            return False
        self.same(
            f"the desk after {name} was refused",
            Server.dump,
            lambda old, new: allowances.all_or_nothing(before, old, new),
        )
        return True


class Session:
    def __init__(
        self, part: str, seed: int, paths: tuple[Path, Path], folder: Path, description: Json
    ) -> None:
        self.random = Random(f"{part} {seed}")
        self.size = SIZES[seed % len(SIZES)]
        self.console = Console(self.size, description, self.random)
        self.is_verbose = False
        self.steps = 0
        self.last_step = ""
        old, new = Program(paths[0], folder / "old"), Program(paths[1], folder / "new")
        self.programs = Pair(self, old, new)
        sounds.write_sources(old.folder / "sources", self.size.rate, self.random)
        shutil.copytree(old.folder, new.folder)
        self.write("config.toml", self.size.config())

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def write(self, name: str, text: str) -> str:
        """Gives both programs a file, and returns its name."""
        for program in (self.programs.old, self.programs.new):
            (program.folder / name).write_text(text, encoding="utf-8")
        return name

    def compare(self, step: str, old: Any, new: Any, allowance: Allowance | None = None) -> None:
        self.steps += 1
        self.last_step = step
        if self.is_verbose:
            print(f"step {self.steps}: {shown(step)}\n  {shown(old)}")
        allowed = allowance(old, new) if allowance else new
        found = list(islice(differences(old, allowed), MOST_DIFFERENCES_SHOWN))
        if not found:
            return
        lines = [f"step {self.steps}: {shown(step)}", f"old: {shown(old)}", f"new: {shown(new)}"]
        for place, in_old, in_new in found:
            if place:
                lines += [f"at {place}", f"  old: {shown(in_old)}", f"  new: {shown(in_new)}"]
        raise Failure("\n".join(lines))

    @contextmanager
    def serve(self, *flags: str) -> Iterator[Servers]:
        """Both servers, on this session's console. They must also stop in the same way."""
        arguments = [*flags, "--config", "config.toml", "--sources", "sources"]
        arguments += ["--latency", "low"] if self.size.low_latency else []
        with ExitStack() as running:

            def start(program: Program) -> Server:
                server = Server(program, arguments)
                running.callback(server.stop)
                return server

            started = self.programs.each(f"serve {' '.join(arguments)}", start)
            servers = Servers(self, started.old, started.new)
            yield servers
            servers.same("the exit status after SIGTERM", Server.stop)


def _road(by_web: bool) -> str:
    return "over the WebSocket," if by_web else "over TCP,"


def _more_keys_in_each(old: Json, new: Json) -> Json:
    return {key: allowances.more_keys(old.get(key), reply) for key, reply in new.items()}
