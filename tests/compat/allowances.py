"""Every way in which the new program may differ from 0.1, each with its reason.

A function that takes both answers returns the new one without what is allowed. Whatever still
differs from the old one is a failure.
"""

from __future__ import annotations

import re
from typing import Any

from clients import SUBSCRIBE, Json
from console import Control

# Banks and the causes of refusals


def has_become_valid(function: int, value: int) -> bool:
    """Of a message to target 0, which is then not sent.

    0x0C now chooses a bank, 0x0D asks for the causes of refusals, and bit 8 of a subscription asks
    for every bank. 0.1 refused them all.
    """
    return function in (0x0C, 0x0D) or (function == SUBSCRIBE and 8 <= value <= 15)


# Replies and events


def more_keys(old: Any, new: Any) -> Any:
    """An object may have more keys, such as an error's `code`, since clients ignore them.

    That does not excuse a new `error` or `pending`, or more entries in a table of names.
    """
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [more_keys(*items) for items in zip(old, new)]
    if not isinstance(old, dict) or not isinstance(new, dict):
        return new
    kept = {}
    for key, item in new.items():
        if key in old:
            kept[key] = item if key == "names" else more_keys(old[key], item)
        elif key in ("error", "pending"):
            kept[key] = item
    return kept


def same_news(old: Json, new: Json) -> Json:
    """The same for each event of `Server.news`, which may not have more events or reports.

    It may have fewer repeats. Undoing a link, 0.1 took some controls away from their values and
    back again, and then reported the values that the subscriber already had.
    """
    events = {
        name: more_keys(old["events"].get(name), event) for name, event in new["events"].items()
    }
    repeats = old["repeats"] if set(new["repeats"]) <= set(old["repeats"]) else new["repeats"]
    return new | {"events": events, "repeats": repeats}


def field_checked_first(place: str, old: str, new: str) -> str:
    """Of two mistakes in a request, one in the form of a field is now found before any other."""
    form = r'(sigmix: )?(the request needs "\w+", as .*|a name is one line of up to 200 bytes)'
    is_error = place.endswith("['error']") or old.startswith("sigmix: ")
    is_same_field = old.split(", as ")[0] == new.split(", as ")[0]
    return old if is_error and re.fullmatch(form, new) and not is_same_field else new


def is_refused_before_rescan(request: Json) -> bool:
    """Of a request, which is then not sent.

    0.1 looked for new sources, and counted an edition, before it saw that an import had no text.
    """
    return request["do"] == "import_list" and not (
        isinstance(request.get("text"), str)
        and isinstance(request.get("file", ""), str)
        and type(request.get("fps", 0)) in (str, int, float)
    )


# The new control, ch.N.aux.M.on

_SEND_SWITCH = r"ch[./][^./ ]+[./]aux[./]\d+[./]on\b"
_SUGGESTION = r"; did you mean \S+\?"


def send_switch_suggested(old: str, new: str) -> str:
    """It may be the nearest name to a misspelt one. This applies to all text."""
    if not re.search(rf"; did you mean {_SEND_SWITCH}\?", new):
        return new
    return old if re.sub(_SUGGESTION, "", old) == re.sub(_SUGGESTION, "", new) else new


def send_switch_listed(_old: list[str], new: list[str]) -> list[str]:
    """`ctl watch` prints it, and OSC patterns match it. No session turns it off."""
    return [line for line in new if not re.match(rf"/?{_SEND_SWITCH}", line)]


# A refused set of many controls


def may_be_refused_part_way(control: Control) -> bool:
    """Whether one target may take a value that the next refuses, for a howl or a lone channel.

    0.1 kept what it had set by then. Now it is all or nothing, so the desks part company, and a
    session sets many of these only in its last steps.
    """
    return bool(re.fullmatch(r"link|source|aux|aux\.\d+\.level", control.row["name"]))


def all_or_nothing(before: list[str], old: list[str], new: list[str]) -> list[str]:
    """After such a refusal, the new desk may be as it was before."""
    return old if new == before else new


# A refused import


def taps_not_kept(before: Json, old: Json, new: Json) -> Json:
    """0.1 kept the sets of FIR taps of a file that it refused. Now the list may be as before.

    Later sets would be numbered differently, so only a session's last import is such a file.
    """
    new = more_keys(before, new)
    return old if new == before else new


# ctl set


def refusal_in_other_words(old: Json, new: Json) -> Json:
    """`ctl set` now goes by the JSON request, whose error gives the cause.

    So where 0.1 passed on a refusal from the wire, any one line will do. The exit status may not
    differ, and nor may the words for a mistake that `ctl` finds itself.
    """
    was_refused = old["status"] == 1 and " refused " in old["stderr"][0]
    says_why = len(new["stderr"]) == len(old["stderr"]) and new["stderr"][0].startswith("sigmix: ")
    return new | {"stderr": old["stderr"]} if was_refused and says_why else new


# Crossing


def crossing_echo(own_move: Json, old: Json, new: Json) -> Json:
    """A subscriber that moves a control just after it was sent another's change is sent its value.

    The two may have crossed, and 0.1 then left the subscriber showing the wrong one. Only that
    control may come, and only with the value that the subscriber gave it.
    """
    return {key: value for key, value in new.items() if key in old or own_move.get(key) != value}
