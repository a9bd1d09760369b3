// The four-byte protocol of docs/protocol.md.

export interface Message {
  target: number;
  code: number;
  value: number;
}

/** A target's byte, and the registers that a message needs. One that is left out may hold anything. */
export interface Address {
  byte: number;
  /** For a channel. */
  page?: number;
  /** For a control. */
  bank?: number;
}

export const CONSOLE: Address = { byte: 0 };

const PAGE_CHANNELS = 180;
export const GET = 0x7f;
export const REFUSAL = 0x7e;

export const ConsoleFunction = {
  ping: 0x01,
  subscribe: 0x02,
  page: 0x03,
  mark: 0x04,
  meterKinds: 0x05,
  firstMetered: 0x06,
  lastMetered: 0x07,
  resetMeters: 0x08,
  text: 0x09,
  touch: 0x0a,
  release: 0x0b,
  bank: 0x0c,
  causes: 0x0d,
  version: 0x10,
} as const;

export const Subscription = { changes: 1, meters: 2, allBanks: 8 } as const;
export const MeterReset = { clips: 1, loudness: 2 } as const;

export const MESSAGE_BYTES = 4;

export function encode(messages: Message[]): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(messages.length * MESSAGE_BYTES));
  messages.forEach(({ target, code, value }, index) => {
    const at = index * MESSAGE_BYTES;
    view.setUint8(at, target);
    view.setUint8(at + 1, code);
    view.setInt16(at + 2, value);
  });
  return view.buffer;
}

export function* decode(frame: ArrayBuffer): Generator<Message> {
  const view = new DataView(frame);
  for (let at = 0; at + MESSAGE_BYTES <= frame.byteLength; at += MESSAGE_BYTES) {
    yield { target: view.getUint8(at), code: view.getUint8(at + 1), value: view.getInt16(at + 2) };
  }
}

export function channelAddress(number: number): Address {
  return {
    byte: ((number - 1) % PAGE_CHANNELS) + 1,
    page: Math.floor((number - 1) / PAGE_CHANNELS),
  };
}

export function addressOf(byte: number, page: number, bank: number): Address {
  return byte >= 1 && byte <= PAGE_CHANNELS ? { byte, page, bank } : { byte, bank };
}
