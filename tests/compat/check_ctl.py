"""`sigmix ctl`: what every verb prints, and its exit status. Each talks to its own server."""

from __future__ import annotations

import json
import re
import subprocess

import allowances
import random_requests
import texts
from clients import Json
from program import Server, read_line
from session import Servers, Session

# For each request, the words of its verb, and the fields that follow them without a flag.
VERBS = {
    "scenes": ("scene list", []),
    "store_scene": ("scene store", ["scene", "name"]),
    "import_scene": ("scene import", ["text", "scene", "name"]),
    "recall_scene": ("scene recall", ["scene"]),
    "name_scene": ("scene name", ["scene", "name"]),
    "delete_scene": ("scene delete", ["scene"]),
    "export_scene": ("scene export", ["scene"]),
    "undo": ("undo", []),
    "redo": ("redo", []),
    "takes": ("take list", []),
    "select_take": ("take select", ["take"]),
    "keep_take": ("take keep", ["take"]),
    "drop_take": ("take drop", ["take"]),
    "export_take": ("take export", ["take"]),
    "name_take": ("take name", ["take", "name"]),
    "tidy_takes": ("take tidy", []),
    "import_take": ("take import", ["text", "name"]),
    "tape": ("edit list", []),
    "edit_load": ("edit load", ["source"]),
    "edit_append": ("edit append", ["source"]),
    "edit_insert": ("edit insert", ["source"]),
    "edit_compile": ("edit compile", ["source"]),
    "edit_cut": ("edit cut", []),
    "edit_erase": ("edit erase", []),
    "edit_slip": ("edit slip", ["by"]),
    "edit_splice": ("edit splice", ["edit"]),
    "edit_trim": ("edit trim", ["edit"]),
    "edit_move": ("edit move", ["edit"]),
    "edit_remove": ("edit remove", ["edit"]),
    "edit_undo": ("edit undo", []),
    "edit_redo": ("edit redo", []),
    "import_list": ("edit import", ["text"]),
    "export_list": ("edit export", ["format"]),
    "position": ("position", []),
    "locate": ("locate", ["seconds"]),
    "points": ("points", []),
    "marks": ("mark list", []),
    "mark": ("mark add", ["text"]),
    "change_mark": ("mark change", []),
    "delete_mark": ("mark delete", []),
    "import_labels": ("mark import", ["text"]),
    "export_labels": ("mark export", []),
    "directory": ("directory list", []),
    "describe_take": ("directory describe", ["source"]),
}

FIXED_CALLS = [
    "",
    "dance",
    "set ch.1.fader",
    "get",
    "scene",
    "scene import missing.toml",
    "take keep one",
    "take compare on",
    "take compare maybe",
    "take compare off",
    "set ch.1.fir.taps missing.txt",
    "set ch.1.meter.peak 0",
    "set ch.1.meter.clip 0",
    "set ch.1.source in.1920",
    "set ch.1.source aux.16",
    "get scene.store",
    "get tape.time.running",
    "speed 31",
    "speed 1/64",
    "speed -0.5",
    "record",
    "speed 1",
    "jog 4000",
    "edit rehearse 99",
    "edit rehearse 1 sideways",
    "points --in none",
    "punch",
    "punch --rehearse",
]

# These depend on the clock, or on how many messages `ctl` takes to do its work.
RUNNING_FIGURES = (
    "packets|clients|messages|refusals|tape_underruns|filter_designs|step_|missed|xruns"
)


def ctl(session: Session) -> None:
    with session.serve("sources") as servers:
        _compare_status(servers)
        for _ in range(15):
            _set_and_get(session, servers)
        servers.ask({"do": "import_labels", "text": "0.1\t0.1\tChorus\n0.2\t0.4\tVerse\n"})
        beginning = ["store_scene", "import_take", "edit_append", "mark"]
        for kind in beginning + session.random.sample(list(VERBS), len(VERBS)):
            call(servers, _call_for(session, kind))
            servers.settle()
            servers.compare_news()
        for words in FIXED_CALLS:
            call(servers, words.split())
        _compare_watch(servers)
        servers.compare_state()
        links = ["set", "ch.*.link", "true"]
        servers.refuse_many("ch.*.link", lambda: call(servers, links)["status"] != 0)


def call(servers: Servers, arguments: list[str]) -> Json:
    is_set = arguments[:1] == ["set"]
    return servers.same(
        f"ctl {arguments}",
        lambda server: server.ctl(arguments),
        allowances.refusal_in_other_words if is_set else None,
    )


def _set_and_get(session: Session, servers: Servers) -> None:
    request = random_requests.set_request(session)
    name, value = request["name"], str(request["value"])
    if session.chance(0.2):
        target = session.random.choice(["ch.2", "ch.1-3", "master", "group.2"])
        name, value = f"{target}.name", texts.name(session)
    elif session.chance(0.1):
        name, value = "ch.3.fir.taps", texts.taps(session)
        value = session.write("taps.txt", value) if session.chance(0.5) else value
    call(servers, ["set", name, value])
    servers.compare_news()
    if not re.search(r"meter|loudness", name.lower()):
        call(servers, ["get", name])


def _call_for(session: Session, kind: str) -> list[str]:
    """The arguments that say what a random request of that kind does."""
    request = random_requests.of_kind(session, kind)
    words, unflagged = VERBS[kind]
    if kind.startswith("import_"):
        request["text"] = session.write(request.pop("file", "import.txt"), request["text"])
    arguments = words.split() + [str(request.pop(key)) for key in unflagged if key in request]
    for key, item in request.items():
        flag = "--" + key.replace("_", "-")
        if key != "do":
            arguments += [flag] if item is True else [flag, "none" if item is None else str(item)]
    return arguments


def _compare_status(servers: Servers) -> None:
    def as_table(server: Server) -> Json:
        result = server.ctl(["status"])
        pattern = rf"^((?:{RUNNING_FIGURES})\w*) .*"
        return result | {"stdout": [re.sub(pattern, r"\1", line) for line in result["stdout"]]}

    def as_json(server: Server) -> Json:
        result = server.ctl(["status", "--json"])
        figures = json.loads("\n".join(result["stdout"]))
        figures |= {name: "any" for name in figures if re.match(RUNNING_FIGURES, name)}
        return result | {"stdout": figures}

    servers.same("ctl status", as_table)
    servers.same("ctl status --json", as_json, allowances.more_keys)


def _compare_watch(servers: Servers) -> None:
    servers.ask({"do": "set", "name": "group.16.fader", "value": "0"})

    def act(server: Server) -> list[str]:
        arguments = server.ctl_arguments(["watch"])
        with server.program.start(arguments, stderr=subprocess.DEVNULL) as process:
            try:
                assert process.stdout
                lines = [read_line(process.stdout)]
                # The rest of the desk is printed before this change is.
                while not lines[-1].startswith("group.16.fader"):
                    lines.append(read_line(process.stdout))
                server.ask("set", name="group.16.fader", value="-7")
                while not re.match(r"group\.16\.fader -7", lines[-1]):
                    lines.append(read_line(process.stdout))
                return lines
            finally:
                process.terminate()

    servers.same("ctl watch", act, allowances.send_switch_listed)
