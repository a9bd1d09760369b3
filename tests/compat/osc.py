"""OSC 1.0 messages and bundles, and a UDP client."""

from __future__ import annotations

import socket
import struct

from clients import HOST, PATIENCE_SECONDS

RECEIVE_BUFFER_BYTES = 1 << 22
AT_ONCE = struct.pack(">Q", 1)  # as a time tag

Argument = tuple[str, object]  # its type tag, and its value

_NUMBER_FORMATS = {"i": ">i", "h": ">q", "f": ">f", "d": ">d"}


def _padded(text: str) -> bytes:
    data = text.encode()
    return data + bytes(4 - len(data) % 4)


def _take_text(data: bytes) -> tuple[str, bytes]:
    end = data.index(0)
    return data[:end].decode(), data[end // 4 * 4 + 4 :]


def message(address: str, *arguments: Argument) -> bytes:
    data = _padded(address) + _padded("," + "".join(tag for tag, _ in arguments))
    for tag, value in arguments:
        if tag in _NUMBER_FORMATS:
            data += struct.pack(_NUMBER_FORMATS[tag], value)
        elif tag == "s":
            data += _padded(str(value))
    return data


def bundle(elements: list[bytes]) -> bytes:
    sized = [struct.pack(">I", len(element)) + element for element in elements]
    return _padded("#bundle") + AT_ONCE + b"".join(sized)


def in_words(datagram: bytes) -> str:
    """A message as `oscdump` would print it, but with every digit."""
    address, rest = _take_text(datagram)
    tags, rest = _take_text(rest)
    words = [address, tags[1:]]
    for tag in tags[1:]:
        if tag in _NUMBER_FORMATS:
            words.append(repr(struct.unpack_from(_NUMBER_FORMATS[tag], rest)[0]))
            rest = rest[struct.calcsize(_NUMBER_FORMATS[tag]) :]
        elif tag == "s":
            text, rest = _take_text(rest)
            words.append(text)
    return " ".join(words)


class OscClient:
    """The server knows a client by its port."""

    def __init__(self, server_port: int) -> None:
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
        self._socket.settimeout(PATIENCE_SECONDS)
        self._socket.connect((HOST, server_port))
        self.port: int = self._socket.getsockname()[1]

    def close(self) -> None:
        self._socket.close()

    def send(self, datagram: bytes) -> None:
        self._socket.send(datagram)

    def read_until(self, *beginnings: str) -> list[str]:
        """Reads until a message has begun in each of those ways, and returns the others."""
        awaited, others = set(beginnings), []
        while awaited:
            words = in_words(self._socket.recv(1 << 16))
            if found := {each for each in awaited if words.startswith(each)}:
                awaited -= found
            else:
                others.append(words)
        return others
