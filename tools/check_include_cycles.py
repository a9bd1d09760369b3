"""Fails if folders include each other's headers in a cycle. A subfolder is a folder of its own."""

import argparse
import re
import sys
from collections import defaultdict, deque
from pathlib import Path

INCLUDE = re.compile(r'^\s*#\s*include\s+"([^"]+)"', re.MULTILINE)

# For each folder, the folders that it includes, each with the includes that do so.
Graph = dict[Path, dict[Path, list[str]]]


def read_graph(files: list[Path]) -> Graph:
    graph: Graph = defaultdict(lambda: defaultdict(list))
    for file in files:
        for name in INCLUDE.findall(file.read_text(encoding="utf-8")):
            # Headers are named by their path from the top, which is the working folder.
            header = Path(name)
            if header.is_file() and header.parent != file.parent:
                graph[file.parent][header.parent].append(f"{file} includes {header}")
    return graph


def shortest_cycle(graph: Graph, first: Path, second: Path) -> list[Path]:
    """The folders of the shortest cycle that starts with these two, or none."""
    paths = deque([[first, second]])
    seen = {second}
    while paths:
        path = paths.popleft()
        for folder in sorted(graph.get(path[-1], {})):
            if folder == first:
                return path
            if folder not in seen:
                seen.add(folder)
                paths.append([*path, folder])
    return []


def find_cycles(graph: Graph) -> list[tuple[Path, ...]]:
    cycles = set()
    for first, included in graph.items():
        for second in included:
            if cycle := shortest_cycle(graph, first, second):
                start = cycle.index(min(cycle))
                cycles.add((*cycle[start:], *cycle[:start]))
    return sorted(cycles, key=lambda cycle: (len(cycle), cycle))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="sources and headers")
    graph = read_graph(parser.parse_args().files)
    cycles = find_cycles(graph)
    for cycle in cycles:
        closed = [*cycle, cycle[0]]
        print("include cycle: " + " -> ".join(map(str, closed)), file=sys.stderr)
        for folder, included in zip(closed, closed[1:]):
            example, *others = graph[folder][included]
            print(f"  {example}" + (f", and {len(others)} more" if others else ""), file=sys.stderr)
    return 1 if cycles else 0


if __name__ == "__main__":
    sys.exit(main())
