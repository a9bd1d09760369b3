"""Times Sigmix beside Faust, Csound and FFmpeg, all playing the console in console.py.

usage: compare.py BUILD_FOLDER [CHART.svg]
"""

import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import soundfile

import console
from console import BUS_FILES, BUSES, CHANNELS, RATE_HZ

SECONDS = 20
ROUNDS = 5
FAUST_PART_CHANNELS = 6
# The peers' dynamics differ from ours, so their output is only like ours.
LEAST_LIKENESS = 0.9
MOST_LEVEL_DB = 6
CHECKED_SAMPLES = 70 * 1400
CHECKED_BELOW_HZ = 6000


@dataclass
class Contender:
    name: str
    measure: Callable[[], float]
    output: Callable[[], np.ndarray] | None = None  # a row for each bus
    times: list[float] = field(default_factory=list)

    def median(self) -> float:
        return statistics.median(self.times)


def run(*command: object) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{words[0]} failed:\n{done.stderr[-2000:]}")
    return done.stdout


def make_tracks(work: Path) -> list[str]:
    """Noise whose level leaps about above the gates' threshold, so it is never silent."""
    random = np.random.default_rng(1)
    tracks = []
    starts = []
    for number in range(1, CHANNELS + 1):
        levels = np.repeat(10 ** random.uniform(-1.6, -0.4, SECONDS * 5), RATE_HZ // 5)
        signal = levels * random.uniform(-1, 1, len(levels))
        tracks.append(str(work / f"{number}.wav"))
        soundfile.write(tracks[-1], signal, RATE_HZ, "PCM_24")
        starts.append(signal[:CHECKED_SAMPLES])
    np.array(starts, np.float32).tofile(work / "in.raw")
    return tracks


def whole_process(name: str, out: Path, *command: object) -> Contender:
    def measure() -> float:
        for old in out.glob("*.wav"):
            old.unlink()
        start = time.perf_counter()
        run(*command)
        return time.perf_counter() - start

    def output() -> np.ndarray:
        files = [soundfile.read(out / f"{bus}.wav", always_2d=True)[0] for bus, _ in BUS_FILES]
        if min(len(each) for each in files) < SECONDS * RATE_HZ - 4096:
            sys.exit(f"{name} stopped short")
        return np.vstack([each[:CHECKED_SAMPLES].T for each in files])

    out.mkdir(exist_ok=True)
    return Contender(name, measure, output)


def renderers(build: Path, work: Path, tracks: list[str]) -> list[Contender]:
    out = work / "out"
    ours = [build / "sigmix", "render", *tracks, "--scene", work / "scene.toml", "--out", out]
    found = [whole_process("Sigmix", out, *ours, "--buses", "all")]
    for block, threads in [(512, 1), (512, os.cpu_count()), (4096, os.cpu_count())]:
        program = work / f"console-{block}.csd"
        program.write_text(console.csound_program(tracks, str(out), SECONDS, block))
        name = f"Csound, ksmps {block}, -j {threads}"
        found.append(whole_process(name, out, "csound", "-n", "-d", "-m0", "-j", threads, program))
    for block in [16384, 131072]:
        graph = work / f"graph-{block}"
        graph.write_text(console.ffmpeg_graph(block))
        command = ["ffmpeg", "-v", "error", "-filter_complex_script", graph]
        for track in tracks:
            command += ["-max_size", 3 * block, "-i", track]
        for bus, _ in BUS_FILES:
            command += ["-map", f"[{bus}]", "-c:a", "pcm_s24le", out / f"{bus}.wav"]
        found.append(whole_process(f"FFmpeg, frames of {block}", out, *command))
    return found


def faust_engine(work: Path, mode: str, flags: list[str]) -> Contender:
    """The console is built in parts, since the whole is too slow to compile as vector code.

    Their times are added, and adding their outputs is not charged.
    """

    def build(first: int) -> list[object]:
        program = work / f"faust-{mode}-{first}"
        source = program.with_suffix(".dsp")
        text = console.faust_program(console.STRIPS[first : first + FAUST_PART_CHANNELS])
        if not program.exists() or source.read_text() != text:
            program.unlink(missing_ok=True)
            source.write_text(text)
            host = Path(__file__).with_name("faust_host.cpp.in")
            run("faust", *flags, "-a", host, source, "-o", f"{program}.cpp")
            run("g++", "-O3", "-march=native", "-ffast-math", f"{program}.cpp", "-o", program)
        return [program, work / "in.raw", f"{program}.raw", CHECKED_SAMPLES, RATE_HZ, first]

    def output() -> np.ndarray:
        parts = [np.fromfile(str(command[2]), np.float32) for command in commands]
        return np.sum(parts, axis=0).reshape(BUSES, -1)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        commands = list(pool.map(build, range(0, CHANNELS, FAUST_PART_CHANNELS)))
    return Contender(f"Faust, {mode}", lambda: sum(float(run(*each)) for each in commands), output)


def our_engines(build: Path, work: Path) -> list[Contender]:
    bench = build / "bench/engine_bench"

    def contender(title: str, name: str) -> Contender:
        def measure() -> float:
            report = work / "bench.json"
            run(bench, f"--benchmark_filter=^{name}$", f"--benchmark_out={report}", work / "scene.toml")
            return json.loads(report.read_text())["benchmarks"][0]["cpu_time"]

        return Contender(title, measure)

    floors = run(bench, "--benchmark_list_tests", "--benchmark_filter=floor").split()
    sets = [name.removeprefix("floor/") for name in floors]
    found = []
    for each in [name for name in sets if name.startswith("AVX")] or sets[:1]:
        found += [contender(f"Sigmix, {each}", f"{each}/60"), contender(f"Floor, {each}", f"floor/{each}")]
    return found


def check_output(name: str, theirs: np.ndarray, ours: np.ndarray) -> str:
    """Each bus must be like ours, once the few samples of any look-ahead are allowed for.

    The top is left out, since the peers' bilinear filters turn the phase there.
    """
    below = np.fft.rfftfreq(CHECKED_SAMPLES, 1 / RATE_HZ) < CHECKED_BELOW_HZ
    likenesses = []
    levels_db = []
    for pair in zip(theirs, ours, strict=True):
        their_bus, our_bus = np.fft.rfft(pair) * below
        their_power, our_power, overlap = (
            np.fft.irfft(one * other.conj()).max()
            for one, other in [(their_bus, their_bus), (our_bus, our_bus), (their_bus, our_bus)]
        )
        likenesses.append(overlap / np.sqrt(their_power * our_power))
        levels_db.append(10 * np.log10(their_power / our_power))
    likeness, level_db = min(likenesses), max(levels_db, key=abs)
    verdict = f"correlation {likeness:.2f}, level {level_db:+.1f} dB"
    if not (likeness > LEAST_LIKENESS and abs(level_db) < MOST_LEVEL_DB):
        sys.exit(f"{name} does not sound like the console: {verdict}")
    return verdict


def draw(path: str, groups: dict[str, list[Contender]]) -> None:
    import matplotlib.pyplot as plt

    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "sigmix", "font.size": 9})
    figure, plots = plt.subplots(1, len(groups), figsize=(9, 1.9), layout="constrained")
    for plot, (title, group) in zip(plots, groups.items()):
        best: dict[str, float] = {}
        for each in sorted(group, key=Contender.median):
            is_ours = each.output is None
            best.setdefault(each.name if is_ours else each.name.split(",")[0], each.median())
        colours = ["#d9480f" if name.startswith("Sigmix") else "#868e96" for name in best]
        plot.bar_label(plot.barh(list(best), list(best.values()), color=colours), fmt="%.3g", padding=3)
        plot.set(title=title, xticks=[])
        plot.invert_yaxis()
        plot.spines[["top", "right", "bottom"]].set_visible(False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    build = Path(sys.argv[1])
    work = build / "peers"
    work.mkdir(exist_ok=True)
    (work / "scene.toml").write_text(console.sigmix_scene())
    groups = {
        f"Render of {SECONDS} s: seconds": renderers(build, work, make_tracks(work)),
        "Engine, one thread: µs a packet": [
            *our_engines(build, work),
            faust_engine(work, "scalar", []),
            faust_engine(work, "vector", ["-vec", "-vs", "70"]),
        ],
    }
    # Rounds take turns, so that a noisy spell falls on all alike.
    ours = None
    verdicts = {}
    for round_number in range(ROUNDS):
        for each in sum(groups.values(), []):
            each.times.append(each.measure())
            if round_number == 0 and each.output:
                ours = each.output() if ours is None else ours
                verdicts[each.name] = check_output(each.name, each.output(), ours)

    for title, group in groups.items():
        print(f"{title} (median of {ROUNDS}), and against {group[0].name}")
        for each in group:
            ratio = each.median() / group[0].median()
            print(f"  {each.name:28}{each.median():9.3f}{ratio:8.2f}  {verdicts.get(each.name, '')}")
    if len(sys.argv) > 2:
        draw(sys.argv[2], groups)


if __name__ == "__main__":
    main()
