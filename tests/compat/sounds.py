"""Writes the audio that sessions play, and sums up the audio that they make."""

from __future__ import annotations

import hashlib
import math
import os
import struct
import wave
from array import array
from pathlib import Path
from random import Random

from clients import Json

# Each has its channels and its seconds.
SOURCES = {
    "bass.wav": (1, 1.0),
    "drums.wav": (1, 0.8),
    "keys.wav": (2, 1.2),
    "voice.wav": (1, 0.6),
}
# The directory shows when a file was made.
FILE_TIME = 1_700_000_000

BLOCK_FRAMES = 4096


def write_sources(folder: Path, rate: int, random: Random) -> None:
    folder.mkdir(parents=True)
    for name, (channels, seconds) in SOURCES.items():
        with wave.open(str(folder / name), "wb") as file:
            file.setnchannels(channels)
            file.setsampwidth(2)
            file.setframerate(rate)
            file.writeframes(_bursts(round(seconds * rate) * channels, random).tobytes())
        os.utime(folder / name, (FILE_TIME, FILE_TIME))


def _bursts(count: int, random: Random) -> array[int]:
    """A tone in noise that dies away again and again, so that gates and compressors work."""
    step, period = random.uniform(0.01, 0.3), random.randint(5000, 12000)
    burst = array("h")
    for index in range(period):
        sample = 0.6 * math.sin(step * index) + random.uniform(-0.3, 0.3)
        burst.append(round(32767 * sample * math.exp(-8 * index / period)))
    return (burst * (count // period + 1))[:count]


def summary(path: Path) -> Json:
    """A WAV file's format and length, and a hash of each block, to show where two differ."""
    data, chunks, at = path.read_bytes(), {}, 12
    while at + 8 <= len(data):
        name, length = struct.unpack_from("<4sI", data, at)
        chunks[name] = data[at + 8 : at + 8 + length]
        at += 8 + length + length % 2
    _, channels, rate, _, frame_bytes, bits = struct.unpack_from("<HHIIHH", chunks[b"fmt "])
    samples = chunks[b"data"]
    frames = len(samples) // frame_bytes
    result: Json = {"channels": channels, "rate": rate, "bits": bits, "frames": frames}
    for first in range(0, frames, BLOCK_FRAMES):
        block = samples[first * frame_bytes : (first + BLOCK_FRAMES) * frame_bytes]
        result[f"from frame {first}"] = hashlib.sha256(block).hexdigest()[:12]
    return result


def summaries(folder: Path) -> Json:
    return {path.name: summary(path) for path in sorted(folder.glob("*.wav"))}
