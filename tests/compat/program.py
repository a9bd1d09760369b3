"""One of the two programs: its commands and its server, run in a folder of its own."""

from __future__ import annotations

import os
import re
import select
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from clients import CHANGES, GET, HOST, PATIENCE_SECONDS, SUBSCRIBE
from clients import Client, Json, WebClient, in_hex, message

TAPE, PLAY = 0xF2, 0x01
PACKETS_FIGURE = 0x21
# A stop or a locate fades over three packets.
SETTLING_PACKETS = 8
# A jog rolls the tape though it is not playing.
JOG_PACKETS = 40


def wait_until(what: str, has_happened: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not has_happened():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {PATIENCE_SECONDS} s for {what}")
        time.sleep(0.002)


def read_line(pipe: IO[bytes]) -> str:
    """From an unbuffered pipe."""
    if not select.select([pipe], [], [], PATIENCE_SECONDS)[0]:
        raise TimeoutError(f"the program printed nothing for {PATIENCE_SECONDS} s")
    line = pipe.readline()
    if not line:
        raise ConnectionError("the program ended early")
    return line.decode().rstrip("\n")


@dataclass(frozen=True)
class Program:
    path: Path
    folder: Path

    def start(self, arguments: list[str], **options: Any) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            [self.path, *arguments],
            cwd=self.folder,
            env=os.environ | {"XDG_DATA_HOME": str(self.folder), "TMPDIR": str(self.folder)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            bufsize=0,
            **options,
        )

    def run(self, arguments: list[str]) -> Json:
        with self.start(arguments, stderr=subprocess.PIPE) as process:
            try:
                out, errors = process.communicate(timeout=3 * PATIENCE_SECONDS)
            finally:
                process.kill()
        return {
            "status": process.returncode,
            "stdout": self._lines(out),
            "stderr": self._lines(errors),
        }

    def _lines(self, output: bytes) -> list[str]:
        """Without the times of the log, or the folder."""
        text = output.decode(errors="backslashreplace").replace(str(self.folder), ".")
        return re.sub(r"(?m)^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d ", "", text).split("\n")


class Server:
    """`sigmix serve` on free ports of loopback, with no sound device and the tape stopped at 0."""

    def __init__(self, program: Program, flags: list[str]) -> None:
        self.program = program
        fixed = ["--audio", "none", "--listen", HOST, "--workers", "1"]
        ports = ["--port", "0", "--web-port", "0", "--osc-port", "0"]
        with open(program.folder / "serve.log", "ab") as log:
            self._process = program.start(["serve", *flags, *fixed, *ports], stderr=log)
        try:
            self._read_ports()
            self.client = Client(self.port)
            self.stop_tape()
            self._watcher = WebClient(self.web_port)
            self._watched = self._watcher.reports(message(0, SUBSCRIBE, CHANGES))
            self._last_events = {
                name: {"event": name} | self._watcher.ask({"do": name})
                for name in ("scenes", "takes")
            }
            self._watcher.events.clear()
        except BaseException:
            self.stop()
            raise

    def _read_ports(self) -> None:
        assert self._process.stdout
        patterns = [r"Listening on \S+ port (\d+)", r"UDP port (\d+)", r"http://\S+:(\d+)/"]
        printed = ""
        while not all(re.search(pattern, printed) for pattern in patterns):
            printed += read_line(self._process.stdout) + "\n"
        ports = [int(re.findall(pattern, printed)[0]) for pattern in patterns]
        self.port, self.osc_port, self.web_port = ports

    def stop(self) -> int:
        """Returns the exit status."""
        self._process.terminate()
        try:
            return self._process.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            return self._process.wait()

    def connect(self, by_web: bool = False) -> Client:
        """To undo, each new connection is a new hand, whatever the time."""
        return WebClient(self.web_port) if by_web else Client(self.port)

    def ask(self, request: str, **fields: object) -> Json:
        return self.client.ask({"do": request} | fields)

    def ctl_arguments(self, arguments: list[str]) -> list[str]:
        return ["ctl", "--host", HOST, "--port", str(self.port), *arguments]

    def ctl(self, arguments: list[str]) -> Json:
        result = self.program.run(self.ctl_arguments(arguments))
        result["stderr"] = [line.replace(str(self.port), "PORT") for line in result["stderr"]]
        return result

    def wait_packets(self, count: int) -> None:
        last = self.client.figure(PACKETS_FIGURE) + count
        wait_until("the audio", lambda: self.client.figure(PACKETS_FIGURE) >= last)

    def settle(self) -> None:
        """Waits for the audio to take a locate, a stop or a new edit list."""
        self.wait_packets(SETTLING_PACKETS)
        wait_until("the tape to stand", lambda: self.ask("position")["speed"] == 0)

    def wait_for_stop(self) -> None:
        """Of a tape that will stop by itself."""
        get, is_off = message(TAPE, GET, PLAY), message(TAPE, PLAY, 0)
        wait_until("the tape to stop", lambda: self.client.exchange(get) == is_off)
        self.wait_packets(JOG_PACKETS)
        self.settle()

    def stop_tape(self) -> None:
        self.ask("set", name="tape.play", value="false")
        self.settle()
        self.ask("locate", seconds=0)
        self.settle()

    def dump(self, mask: int = CHANGES) -> list[str]:
        """What a new subscriber is sent."""
        with self.connect() as client:
            return in_hex(client.exchange(message(0, SUBSCRIBE, mask)))

    def news(self) -> Json:
        """What a browser has been told since the last call.

        How reports and events are merged and ordered depends on the clock, so this keeps only the
        last word on each thing.
        """
        reports = self._watcher.reports()
        repeats = sorted(key for key, value in reports.items() if self._watched.get(key) == value)
        self._watched |= reports
        self._watcher.ask({"do": "position"})  # its reply comes behind the events
        events: Json = {}
        for event in self._watcher.events:
            if event["event"] == "names" and "names" in events:
                event["names"] = events["names"]["names"] | event["names"]
            events[event["event"]] = event
        self._watcher.events.clear()
        for name, last in self._last_events.items():
            self._last_events[name] = events.get(name, last)
            if events.get(name) == last:
                del events[name]
        return {
            "reports": {key: value for key, value in reports.items() if key not in repeats},
            "repeats": repeats,
            "events": events,
        }

    def contents(self) -> Json:
        """All that a show keeps, but for the controls."""
        lists = ["names", "taps", "scenes", "takes", "tape", "directory", "export_list"]
        contents = {request: self.ask(request) for request in lists}
        for scene in contents["scenes"]["scenes"]:
            contents[f"scene {scene['number']}"] = self.ask("export_scene", scene=scene["number"])
        for take in contents["takes"]["takes"]:
            contents[f"take {take['number']}"] = self.ask("export_take", take=take["number"])
        for taps in contents["taps"]["sets"]:
            contents[f"taps {taps['number']}"] = self.ask("taps", number=taps["number"])
        return contents
