"""One console of 60 channels and 10 buses, written out for Sigmix and for each peer."""

import math
from dataclasses import dataclass

CHANNELS = 60
AUXES = 6
BUSES = AUXES + 4
RATE_HZ = 48000
BUS_FILES = [(f"aux{n + 1}", [n]) for n in range(AUXES)] + [
    ("monitor", [AUXES, AUXES + 1]),
    ("master", [AUXES + 2, AUXES + 3]),
]

GATE_DB, GATE_ATTACK_MS, GATE_HOLD_MS, GATE_RELEASE_MS = -50, 1, 50, 100
RATIO, ATTACK_MS, RELEASE_MS = 3, 5, 100
SHELF_Q = 0.7071


def gain(level_db: float) -> float:
    return 10 ** (level_db / 20)


@dataclass
class Band:
    name: str
    freq_hz: float
    gain_db: float
    q: float


class Strip:
    """No two are alike, so that no compiler can share their work."""

    def __init__(self, number: int) -> None:
        turn = number * 7 % 11
        self.number = number
        self.delay_samples = 3 * number
        self.trim_db = turn / 2 - 2.25
        self.low_cut_hz = 40 + 2 * number
        self.high_cut_hz = 12000 + 100 * number
        self.threshold_db = -24 + turn
        self.bands = [
            Band("low", 80 + number, turn / 2 - 2.75, SHELF_Q),
            Band("mid1", 300 + 20 * number, 2.25 - turn / 2, 1.5),
            Band("mid2", 2000 + 50 * number, 1 + turn / 4, 2),
            Band("high", 6000 + 50 * number, 1.75 - turn / 2, SHELF_Q),
        ]
        self.fader_db = -12 - number % 7
        self.pan = (turn - 5) / 6
        self.sends_db = [-1 - (number + aux) % 9 for aux in range(AUXES)]
        self.is_cut = number % 9 == 0

    def bus_gains(self) -> list[float]:
        angle = (self.pan + 1) * math.pi / 4
        stereo = [math.cos(angle), math.sin(angle)]
        monitor = [0.0, 0.0] if self.is_cut else stereo
        sends = [gain(level_db) for level_db in self.sends_db]
        return [gain(self.fader_db) * each for each in sends + monitor + stereo]


STRIPS = [Strip(number) for number in range(1, CHANNELS + 1)]


def sigmix_scene() -> str:
    lines = []
    for strip in STRIPS:
        lines += [
            f"[ch.{strip.number}]",
            f"delay = {strip.delay_samples}",
            f"trim = {strip.trim_db}",
            f"lowcut = {{on = true, freq = {strip.low_cut_hz}}}",
            f"highcut = {{on = true, freq = {strip.high_cut_hz}}}",
            f"gate = {{on = true, threshold = {GATE_DB}, attack = {GATE_ATTACK_MS},"
            f" hold = {GATE_HOLD_MS}, release = {GATE_RELEASE_MS}}}",
            f"comp = {{on = true, threshold = {strip.threshold_db}, ratio = {RATIO},"
            f" attack = {ATTACK_MS}, release = {RELEASE_MS}}}",
            f"fader = {strip.fader_db}",
            f"pan = {strip.pan}",
            f"cut = {int(strip.is_cut)}",
        ]
        for band in strip.bands:
            q = f", q = {band.q}" if band.name.startswith("mid") else ""
            lines.append(f"eq.{band.name} = {{freq = {band.freq_hz}, gain = {band.gain_db}{q}}}")
        lines += [f"aux.{aux + 1}.level = {db}" for aux, db in enumerate(strip.sends_db)]
    return "\n".join(lines) + "\n"


def faust_program(group: list[Strip]) -> str:
    """Every setting is a constant, which spares Faust all the work of controls."""
    strips = []
    for strip in group:
        low, mid1, mid2, high = strip.bands
        stages = [
            f"@({strip.delay_samples})",
            f"*({gain(strip.trim_db)})",
            f"fi.highpass(2, {strip.low_cut_hz})",
            f"fi.lowpass(2, {strip.high_cut_hz})",
            f"ef.gate_mono({GATE_DB}, {GATE_ATTACK_MS / 1e3}, {GATE_HOLD_MS / 1e3},"
            f" {GATE_RELEASE_MS / 1e3})",
            f"co.compressor_mono({RATIO}, {strip.threshold_db}, {ATTACK_MS / 1e3},"
            f" {RELEASE_MS / 1e3})",
            f"fi.svf.ls({low.freq_hz}, {low.q}, {low.gain_db})",
            f"fi.peak_eq_cq({mid1.gain_db}, {mid1.freq_hz}, {mid1.q})",
            f"fi.peak_eq_cq({mid2.gain_db}, {mid2.freq_hz}, {mid2.q})",
            f"fi.svf.hs({high.freq_hz}, {high.q}, {high.gain_db})",
        ]
        sends = ", ".join(f"*({each})" for each in strip.bus_gains())
        strips.append(f"({' : '.join(stages)} <: {sends})")
    body = ",\n".join(strips)
    return f'import("stdfaust.lib");\nprocess = {body} :> si.bus({BUSES});\n'


def csound_program(tracks: list[str], out: str, seconds: float, block_samples: int) -> str:
    """One instrument a channel, so that Csound may share them among its threads."""
    lines = ["<CsoundSynthesizer>", "<CsInstruments>", f"sr = {RATE_HZ}", f"ksmps = {block_samples}"]
    lines += ["nchnls = 1", "0dbfs = 1"]
    for strip, track in zip(STRIPS, tracks):
        lines += [
            f"instr {strip.number}",
            f'a1 soundin "{track}"',
            f"a1 delay a1 * {gain(strip.trim_db)}, {(strip.delay_samples + 0.01) / RATE_HZ}",
            f"a1 butterhp a1, {strip.low_cut_hz}",
            f"a1 butterlp a1, {strip.high_cut_hz}",
            # This one opcode is both gate and compressor.
            f"a1 compress2 a1, a1, {GATE_DB}, {strip.threshold_db}, {strip.threshold_db}, {RATIO},"
            f" {ATTACK_MS / 1e3}, {RELEASE_MS / 1e3}, 0",
        ]
        for band, mode in zip(strip.bands, [1, 0, 0, 2]):
            lines.append(f"a1 pareq a1, {band.freq_hz}, {gain(band.gain_db)}, {band.q}, {mode}")
        lines += [f"gaOut{strip.number} = a1", "endin"]
    lines.append("instr 100")
    for bus in range(BUSES):
        terms = ", ".join(f"{s.bus_gains()[bus]}, gaOut{s.number}" for s in STRIPS)
        lines.append(f"aBus{bus} mac {terms}")
    for name, buses in BUS_FILES:
        lines.append(f'fout "{out}/{name}.wav", 18, ' + ", ".join(f"aBus{b}" for b in buses))
    lines += ["endin", "</CsInstruments>", "<CsScore>"]
    lines += [f"i {number} 0 {seconds}" for number in [*range(1, CHANNELS + 1), 100]]
    return "\n".join(lines + ["</CsScore>", "</CsoundSynthesizer>\n"])


def ffmpeg_graph(block_samples: int) -> str:
    """Its mixer takes 64 channels at most, which is just enough."""
    chains = []
    for index, strip in enumerate(STRIPS):
        low, mid1, mid2, high = strip.bands
        stages = [
            "aformat=dblp",
            f"asetnsamples={block_samples}:p=0",
            f"adelay={strip.delay_samples}S",
            f"volume={strip.trim_db}dB:precision=double",
            f"highpass={strip.low_cut_hz}",
            f"lowpass={strip.high_cut_hz}",
            f"agate=threshold={gain(GATE_DB)}:attack={GATE_ATTACK_MS}:release={GATE_RELEASE_MS}"
            ":detection=peak:knee=1",
            f"acompressor=threshold={gain(strip.threshold_db)}:ratio={RATIO}:attack={ATTACK_MS}"
            f":release={RELEASE_MS}:detection=peak:knee=1",
            f"lowshelf=f={low.freq_hz}:g={low.gain_db}:t=q:w={low.q}",
            f"equalizer=f={mid1.freq_hz}:g={mid1.gain_db}:t=q:w={mid1.q}",
            f"equalizer=f={mid2.freq_hz}:g={mid2.gain_db}:t=q:w={mid2.q}",
            f"highshelf=f={high.freq_hz}:g={high.gain_db}:t=q:w={high.q}",
            "aformat=dbl:channel_layouts=mono",
        ]
        chains.append(f"[{index}]{','.join(stages)}[ch{index}]")
    channels = "".join(f"[ch{index}]" for index in range(CHANNELS))
    sums = "|".join(
        f"c{bus}=" + "+".join(f"{s.bus_gains()[bus]:.6f}*c{s.number - 1}" for s in STRIPS)
        for bus in range(BUSES)
    )
    copies = "".join(f"[all{name}]" for name, _ in BUS_FILES)
    chains.append(f"{channels}amerge={CHANNELS},pan={hex(2**BUSES - 1)}|{sums},asplit={len(BUS_FILES)}{copies}")
    for name, buses in BUS_FILES:
        picks = "|".join(f"c{place}=c{bus}" for place, bus in enumerate(buses))
        chains.append(f"[all{name}]pan={len(buses)}c|{picks}[{name}]")
    return ";\n".join(chains)
