"""Clients of the four-byte protocol and its JSON requests, over TCP or the WebSocket."""

from __future__ import annotations

import json
import socket
import struct
from collections import deque
from typing import Any

HOST = "127.0.0.1"
PATIENCE_SECONDS = 20

# The functions of target 0, and the two that any target has.
PING, SUBSCRIBE, PAGE = 0x01, 0x02, 0x03
METER_KINDS, FIRST_METERED, LAST_METERED = 0x05, 0x06, 0x07
TEXT, TOUCH, RELEASE = 0x09, 0x0A, 0x0B
REFUSAL, GET = 0x7E, 0x7F

POSITION = 0x80  # added to a function
CHANGES, METERS, POSITIONS = 1, 2, 4  # the bits of a subscription
CHANNELS_A_PAGE = 180

Json = dict[str, Any]


def message(target: int, function: int, value: int = 0) -> bytes:
    return struct.pack(">BBH", target, function, value & 0xFFFF)


def split(data: bytes) -> list[bytes]:
    return [data[at : at + 4] for at in range(0, len(data), 4)]


def in_hex(data: bytes) -> list[str]:
    return [each.hex(" ") for each in split(data)]


def latest_values(data: bytes) -> dict[str, int]:
    """The last value that a run of reports gives each control, by its page, target and function."""
    values, page = {}, 0
    for target, function, value in struct.iter_unpack(">BBh", data):
        if (target, function) == (0, PAGE):
            page = value
        else:
            its_page = page if 1 <= target <= CHANNELS_A_PAGE else 0
            values[f"page {its_page}: {target:02x} {function:02x}"] = value
    return values


class Client:
    """A TCP connection."""

    # No session sends this token itself.
    LAST_PING = message(0, PING, 0x7E57)

    def __init__(self, port: int) -> None:
        self._socket = socket.create_connection((HOST, port), PATIENCE_SECONDS)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._unread = b""
        self._messages: deque[bytes] = deque()
        self._text = bytearray()
        self._replies: deque[Json] = deque()
        self._page = 0
        self.events: list[Json] = []

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Waits for the server to close too, so that it has released what this was touching."""
        with self._socket:
            try:
                self._socket.shutdown(socket.SHUT_WR)
                while self._socket.recv(1 << 16):
                    pass
            except OSError:
                pass

    def send(self, data: bytes) -> None:
        self._socket.sendall(data)

    def exchange(self, data: bytes = b"") -> bytes:
        """Sends messages and a ping, and returns all that comes before the ping does."""
        self.send(data + self.LAST_PING)
        return b"".join(iter(self.next_message, self.LAST_PING))

    def reports(self, data: bytes = b"") -> dict[str, int]:
        """The same, as the latest value of each control."""
        page = message(0, PAGE, self._page)
        return latest_values(page + self.exchange(data))

    def next_message(self) -> bytes:
        while not self._messages:
            self._receive()
        if self._messages[0][:2] == bytes([0, PAGE]):
            self._page = self._messages[0][3]
        return self._messages.popleft()

    def ask(self, request: Json | bytes) -> Json:
        return self.ask_all([request])[0]

    def ask_all(self, requests: list[Json | bytes]) -> list[Json]:
        """Sends them all before it reads a reply."""
        for each in requests:
            self._send_text(each if isinstance(each, bytes) else json.dumps(each).encode())
        while len(self._replies) < len(requests):
            self._receive()
        return [self._replies.popleft() for _ in requests]

    def figure(self, function: int) -> int:
        words = split(self.exchange(message(0, GET, function)))
        return int.from_bytes(b"".join(word[2:] for word in words), "big")

    def _send_text(self, text: bytes) -> None:
        text += bytes(len(text) % 2 + 2)
        self.send(b"".join(bytes([0, TEXT]) + text[at : at + 2] for at in range(0, len(text), 2)))

    def _read_more(self) -> None:
        data = self._socket.recv(1 << 16)
        if not data:
            raise ConnectionError("the server closed the connection")
        self._unread += data

    def _read(self, count: int) -> bytes:
        while len(self._unread) < count:
            self._read_more()
        data, self._unread = self._unread[:count], self._unread[count:]
        return data

    def _receive(self) -> None:
        self._read_more()
        self._take_messages(self._read(len(self._unread) // 4 * 4))

    def _take_messages(self, data: bytes) -> None:
        for each in split(data):
            if each[0] != 0 or each[1] != TEXT:
                self._messages.append(each)
            elif each[2]:
                self._text += each[2:].rstrip(b"\0")
            else:
                self._take_text(bytes(self._text))
                self._text.clear()

    def _take_text(self, text: bytes) -> None:
        fields = json.loads(text)
        (self.events if "event" in fields else self._replies).append(fields)


class WebClient(Client):
    """A connection to /control, on which requests go as text frames (RFC 6455)."""

    TEXT_FRAME, BINARY_FRAME, CLOSE_FRAME, LAST_FRAGMENT = 0x1, 0x2, 0x8, 0x80

    def __init__(self, port: int) -> None:
        super().__init__(port)
        self._socket.sendall(
            f"GET /control HTTP/1.1\r\nHost: {HOST}:{port}\r\n"
            "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n"
            "Sec-WebSocket-Key: c2lnbWl4IGNvbXBhdCAwMQ==\r\n\r\n".encode()
        )
        while b"\r\n\r\n" not in self._unread:
            self._read_more()
        head, _, self._unread = self._unread.partition(b"\r\n\r\n")
        if not head.startswith(b"HTTP/1.1 101"):
            raise ConnectionError(f"/control answered {head.splitlines()[0]!r}")

    def send(self, data: bytes) -> None:
        self._send_frame(self.BINARY_FRAME, data)

    def _send_text(self, text: bytes) -> None:
        self._send_frame(self.TEXT_FRAME, text)

    def _send_frame(self, kind: int, data: bytes) -> None:
        masked = 0x80
        if len(data) < 126:
            length = bytes([masked | len(data)])
        elif len(data) < 1 << 16:
            length = struct.pack(">BH", masked | 126, len(data))
        else:
            length = struct.pack(">BQ", masked | 127, len(data))
        # A mask of zeros leaves the data as it is.
        self._socket.sendall(bytes([self.LAST_FRAGMENT | kind]) + length + bytes(4) + data)

    def _read_frame(self) -> tuple[int, bytes]:
        flags, length = self._read(2)
        if length >= 126:
            length = int.from_bytes(self._read(2 if length == 126 else 8), "big")
        return flags, self._read(length)

    def _receive(self) -> None:
        flags, data = self._read_frame()
        kind = flags & 0x0F
        while not flags & self.LAST_FRAGMENT:
            flags, more = self._read_frame()
            data += more
        if kind == self.TEXT_FRAME:
            self._take_text(data)
        elif kind == self.BINARY_FRAME:
            self._take_messages(data)
        elif kind == self.CLOSE_FRAME:
            raise ConnectionError("the server closed the WebSocket")
