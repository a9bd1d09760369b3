"""How long one client's mute takes to reach the audio while other clients load the server, and how
many messages a second one client can send. Both are measured on the released program too.

    bystander.py SIGMIX RELEASED [SECONDS a load]
"""

import json
import os
import random
import socket
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

from rig import Server, serve, write_take

CHANNELS = 60
ROUNDS = 3
MOST_P99_MS = 20
LEAST_RATE_RATIO = 0.9

PING, ON, SCENE, RECALL = 0x01, 0x03, 0xF5, 0x02
SECTIONS = ("lowcut.on=1", "highcut.on=1", "gate.on=1", "comp.on=1", "eq.mid1.gain=-3", "aux.1.level=-10")

# It keeps the server busy for about that many seconds.
Load = Callable[[Server, Path, float], None]


def message(target: int, function: int, value: int) -> bytes:
    return struct.pack(">BBh", target, function, value)


def connect(server: Server) -> socket.socket:
    client = socket.create_connection(("127.0.0.1", server.port), timeout=300)
    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return client


def send_to_the_audio(client: socket.socket, messages: bytes) -> None:
    ping = message(0, PING, 1)
    client.sendall(messages + ping)
    reply = b""
    while len(reply) < len(ping) and (more := client.recv(len(ping) - len(reply))):
        reply += more
    if reply != ping:
        raise RuntimeError(f"the server answered {reply.hex(' ')}")


def repeat_for(seconds: float, work: Callable[[], object]) -> None:
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        work()


def rest(_server: Server, _folder: Path, seconds: float) -> None:
    time.sleep(seconds)


def rescan(server: Server, folder: Path, seconds: float) -> None:
    def once() -> None:
        (folder / f"show/sources/{time.monotonic_ns()}.m4a").write_text("for FFmpeg")
        began = time.monotonic()
        server.ctl("directory", "list", "--rescan")
        assert time.monotonic() - began >= 2, "FFmpeg was not run"
        for file in folder.glob("show/sources/*.m4a"):
            file.unlink()

    (folder / "show/sources").mkdir(exist_ok=True)
    repeat_for(seconds, once)


def record(server: Server, _folder: Path, seconds: float) -> None:
    def once() -> None:
        for state in ("true", "false"):
            server.ctl("set", "tape.record", state)
            time.sleep(0.2)

    server.ctl("set", "ch.*.arm", "true")
    repeat_for(seconds, once)


def recall(server: Server, _folder: Path, seconds: float) -> None:
    def flood(_index: int) -> None:
        with connect(server) as client:
            burst = (message(SCENE, RECALL, 1) + message(SCENE, RECALL, 2)) * 32
            repeat_for(seconds, lambda: send_to_the_audio(client, burst))

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(flood, range(8)))


def send_faders(server: Server, clients: int, seconds: float) -> float:
    """Returns the messages a second."""
    command = [server.command[0], "load", "--port", str(server.port), "--clients", str(clients),
               "--seconds", str(seconds), "--faders-only", "--json"]
    return float(json.loads(subprocess.check_output(command))["messages_per_second"])


def flood_faders(server: Server, _folder: Path, seconds: float) -> None:
    send_faders(server, 250, seconds)


def import_moves(server: Server, folder: Path, seconds: float) -> None:
    def once() -> None:
        server.ctl("take", "import", str(folder.parent / "moves.txt"))
        server.ctl("take", "tidy")

    repeat_for(seconds, once)


LOADS: dict[str, Load] = {
    "None": rest,
    "Rescans, with an FFmpeg that takes 2 s": rescan,
    "Recording started and stopped, 60 armed": record,
    "8 clients recalling scenes": recall,
    "250 clients moving faders": flood_faders,
    "Imports of a million moves": import_moves,
}


def prepare(scratch: Path) -> None:
    write_take(scratch / "tracks", CHANNELS, seconds=600, noisy_seconds=1)
    with open(scratch / "moves.txt", "w") as file:
        for move in range(1_000_000):
            file.write(f"{move // 60 / 100} ch.{move % 60 + 1}.fader {-(move * 7 % 6001) / 100}\n")
    ffmpeg = scratch / "bin/ffmpeg"
    ffmpeg.parent.mkdir()
    ffmpeg.write_text("#!/bin/sh\nsleep 2\nexit 1\n")
    ffmpeg.chmod(0o755)
    os.environ["PATH"] = f"{ffmpeg.parent}:{os.environ['PATH']}"


@contextmanager
def show(sigmix: Path, scratch: Path) -> Iterator[tuple[Server, Path]]:
    """A playing console, with two scenes that differ on every channel."""
    settings = [word for setting in SECTIONS for word in ("--set", f"ch.*.{setting}")]
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir=scratch)))
        server = stack.enter_context(serve(sigmix, "--config", str(CHANNELS), "--show", folder / "show",
                                           scratch / "tracks", *settings))
        for scene in ("1", "2"):
            for control in ("fader", "eq.low.gain", "eq.high.gain", "comp.threshold"):
                server.ctl("set", f"ch.*.{control}", f"-{scene}")
            server.ctl("scene", "store", scene)
        yield server, folder


def time_mutes(sigmix: Path, scratch: Path, load: Load, seconds: float) -> list[float]:
    """In ms. A mute falls due about every 5 ms, and one that is held up behind another counts from
    when it was due. So a long stall weighs as much as the time for which it lasts."""
    times = []
    with show(sigmix, scratch) as (server, folder), connect(server) as client, ThreadPoolExecutor(1) as pool:
        loading = pool.submit(load, server, folder, seconds)
        due = time.monotonic()
        while not loading.done():
            time.sleep(max(0, due - time.monotonic()))
            send_to_the_audio(client, message(1, ON, len(times) % 2))
            heard = time.monotonic()
            while due < heard:
                times.append(1000 * (heard - due))
                due += random.uniform(0.004, 0.006)
        loading.result()
    return times


def compare_mutes(programs: list[Path], scratch: Path, seconds: float) -> bool:
    print(f"{'A mute, in ms, under this load':42}{'p50':>8}{'p99':>8}{'most':>8}{'released p99':>14}{'most':>8}")
    is_met = True
    for title, load in LOADS.items():
        new: list[float] = []
        old: list[float] = []
        for _ in range(ROUNDS):
            for program, times in zip(programs, (new, old)):
                times += time_mutes(program, scratch, load, seconds)
        p99, old_p99 = (statistics.quantiles(times, n=100)[-1] for times in (new, old))
        print(f"{title:42}{statistics.median(new):8.1f}{p99:8.1f}{max(new):8.1f}{old_p99:14.1f}{max(old):8.1f}", flush=True)
        is_met = is_met and p99 <= MOST_P99_MS
    return is_met


def compare_rates(programs: list[Path], scratch: Path) -> bool:
    rates: list[list[float]] = [[], []]
    for _ in range(3 * ROUNDS):
        for program, found in zip(programs, rates):
            with show(program, scratch) as (server, _folder):
                found.append(send_faders(server, 1, 1))
    new, old = map(statistics.median, rates)
    print(f"One client: {new / 1e6:.2f} million messages a second, {new / old:.2f} times the released program's")
    return new / old >= LEAST_RATE_RATIO


def main() -> int:
    programs = [Path(word).absolute() for word in sys.argv[1:3]]
    seconds = float(sys.argv[3]) if len(sys.argv) > 3 else 4
    with tempfile.TemporaryDirectory() as name:
        prepare(Path(name))
        if all([compare_mutes(programs, Path(name), seconds), compare_rates(programs, Path(name))]):
            return 0
    print(f"A 99th percentile is over {MOST_P99_MS} ms, or the rate's ratio is under {LEAST_RATE_RATIO}")
    return 1


if __name__ == "__main__":
    sys.exit(main())
