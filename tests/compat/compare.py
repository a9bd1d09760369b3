"""Plays the same seeded, random sessions to two builds of Sigmix.

Replies must agree and sound must null. allowances.py has every way in which they may differ.
"""

from __future__ import annotations

import argparse
import os
import shlex
import shutil
import signal
import sys
import tempfile
import textwrap
import time
from collections.abc import Callable
from pathlib import Path

import check_automation
import check_ctl
import check_osc
import check_requests
import check_shows
import check_sound
import check_wire
from clients import Json
from console import SIZES
from program import Program, Server
from session import Failure, Session

PARTS: dict[str, Callable[[Session], None]] = {
    "wire": check_wire.wire,
    "subscriptions": check_wire.subscriptions,
    "requests": check_requests.requests,
    "editor": check_requests.editor,
    "automation": check_automation.automation,
    "osc": check_osc.surfaces,
    "ctl": check_ctl.ctl,
    "shows": check_shows.shows,
    "replay": check_shows.replay,
    "render": check_sound.render,
    "tools": check_sound.tools,
}


def program_path(text: str) -> Path:
    path = Path(text).absolute()
    if not path.is_file() or not os.access(path, os.X_OK):
        raise argparse.ArgumentTypeError(f"{text} is not a program")
    return path


def count(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("give 1 or more")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", metavar="OLD", type=program_path, help="the released sigmix")
    parser.add_argument("new", metavar="NEW", type=program_path, help="the one to check")
    parser.add_argument(
        "--seed", type=int, default=0, help="of each part's first session (default: 0)"
    )
    parser.add_argument(
        "--sessions",
        type=count,
        default=len(SIZES),
        help="of each part, each with the next seed (default: %(default)s, one a size of console)",
    )
    parser.add_argument(
        "--only",
        metavar="PART",
        action="append",
        choices=PARTS,
        help=f"one of {', '.join(PARTS)}; repeatable",
    )
    parser.add_argument("--verbose", action="store_true", help="print each step and its answer")
    return parser.parse_args()


def describe(path: Path) -> Json:
    """Sessions are made from the old program's table of controls."""
    with tempfile.TemporaryDirectory(prefix="sigmix-compat-") as folder:
        server = Server(Program(path, Path(folder)), [])
        try:
            return server.ask("describe")
        finally:
            server.stop()


def run_session(part: str, seed: int, arguments: argparse.Namespace, description: Json) -> bool:
    """Returns whether it passed. If not, its files are kept."""
    paths = (arguments.old, arguments.new)
    folder = Path(tempfile.mkdtemp(prefix=f"sigmix-compat-{part}-{seed}-")).resolve()
    session = Session(part, seed, paths, folder, description)
    session.is_verbose = arguments.verbose
    began = time.monotonic()
    try:
        PARTS[part](session)
    except Failure as failure:
        again = [sys.argv[0], *map(str, paths), "--only", part, "--seed", str(seed)]
        print(f"FAILED {part}, seed {seed}, on {session.size}")
        print(textwrap.indent(str(failure), "  "))
        print(f"  The files and logs are in {folder}")
        print(f"  To repeat it: python3 -B {shlex.join(again)} --sessions 1", flush=True)
        return False
    except KeyboardInterrupt:
        shutil.rmtree(folder)
        raise
    shutil.rmtree(folder)
    seconds = time.monotonic() - began
    print(f"ok     {part}, seed {seed}: {session.steps} steps in {seconds:.1f} s", flush=True)
    return True


def main() -> int:
    arguments = parse_arguments()
    # So that the servers are stopped.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    description = describe(arguments.old)
    results = [
        run_session(part, seed, arguments, description)
        for part in arguments.only or PARTS
        for seed in range(arguments.seed, arguments.seed + arguments.sessions)
    ]
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
