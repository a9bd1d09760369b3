"""Fails if a source compiles only because of those that come before it in its unity build."""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

MEMBER = re.compile(r'^#include "(.+)"$', re.MULTILINE)


def commands_alone(build: Path) -> dict[Path, list[str]]:
    """A command for each source that the build compiles after another, with the same flags."""
    commands = {}
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        unit = Path(entry["file"])
        if unit.parent.name != "Unity":
            continue
        words = shlex.split(entry["command"])
        # The build has given the warnings already.
        flags = [*words[: words.index("-o")], "-fsyntax-only", "-O0", "-w"]
        # The first has nothing before it.
        for source in MEMBER.findall(unit.read_text(encoding="utf-8"))[1:]:
            commands[Path(source).resolve()] = [*flags, source]
    return commands


def compiles(command: list[str], build: Path) -> bool:
    result = subprocess.run(command, cwd=build, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.stderr.write(f"{command[-1]} does not compile alone:\n{result.stderr}")
    return result.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder that has compile_commands.json")
    parser.add_argument("sources", nargs="*", type=Path, help="check only these")
    arguments = parser.parse_args()
    commands = commands_alone(arguments.build)
    wanted = {source.resolve(strict=True) for source in arguments.sources} or commands.keys()
    chosen = [command for source, command in commands.items() if source in wanted]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda command: compiles(command, arguments.build), chosen))
    print(f"{sum(results)} of {len(results)} sources compile alone")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
