import { CONSOLE, ConsoleFunction, GET, REFUSAL, addressOf, decode, encode } from './messages';
import type { Address, Message } from './messages';
import type { ErrorCode, Requests, ServerEvent } from './requests';
import { openSocket } from './sockets';
import { TextGatherer, textFrames } from './text';

const HEARTBEAT_MS = 1000;
// Counted in beats and not by the clock, since a hidden tab's timers may sleep for a minute.
const MOST_SILENT_BEATS = 4;
const MIB = 2 ** 20;
const LONGEST_FRAME_BYTES = MIB;
const LONGEST_REQUEST_BYTES = 256 * MIB;

/**
 * Slow requests that are long or only read, so that no fader waits behind one. Their replies come in
 * any order. The other slow ones are brief, and what follows them may depend on them.
 */
const BACKGROUND_REQUESTS: ReadonlySet<keyof Requests> = new Set([
  'captures',
  'directory',
  'filters',
  'lane',
  'lanes',
  'marks',
  'tape',
  'waveform',
  'export_labels',
  'export_list',
  'export_scene',
  'export_take',
  'import_labels',
  'import_list',
  'import_scene',
  'import_take',
] as const);

/** What a request takes. */
export type Fields<Verb extends keyof Requests> = Requests[Verb][0];

interface Reply {
  id?: number;
  error?: string;
  code?: ErrorCode;
}

export class RequestError extends Error {
  constructor(
    words: string,
    readonly code?: ErrorCode,
  ) {
    super(words);
  }
}

/** One life of the control socket. What is still awaited when it ends is never answered. */
export class Connection {
  onMessage?: (from: Address, code: number, value: number) => void;
  onEvent?: (event: ServerEvent) => void;

  private readonly socket = openSocket('/control');
  private readonly heartbeat = setInterval(() => this.beat(), HEARTBEAT_MS);
  private silentBeats = 0;
  private outbox: Message[] = [];
  /** One ping, at the frame's end, serves all who ask while the frame is being filled. */
  private framePing: Promise<void> | undefined;
  private readonly outgoing = { page: 0, bank: 0 };
  private readonly incoming = { page: 0, bank: 0 };
  private lastId = 0;
  private readonly awaitedReplies = new Map<number | undefined, (reply: Reply) => void>();
  private readonly awaitedPings: (() => void)[] = [];
  private readonly longReply = new TextGatherer();
  private longRequests = Promise.resolve();

  constructor(
    onOpen: () => void,
    private readonly onLost: () => void,
  ) {
    this.socket.onopen = onOpen;
    this.socket.onclose = () => this.abandon();
    this.socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      this.silentBeats = 0;
      if (typeof data === 'string') {
        this.receiveJson(JSON.parse(data) as Reply | ServerEvent);
      } else {
        for (const message of decode(data)) this.receive(message);
      }
    };
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  /** Messages sent in one turn of the event loop share a frame. */
  send(address: Address, code: number, value: number): void {
    for (const register of ['page', 'bank'] as const) {
      const wanted = address[register];
      if (wanted === undefined || wanted === this.outgoing[register]) continue;
      this.outgoing[register] = wanted;
      this.send(CONSOLE, ConsoleFunction[register], wanted);
    }
    this.outbox.push({ target: address.byte, code, value });
    this.flushSoon();
  }

  /** Says that a finger has come down on a control, or left it. */
  touch(address: Address, code: number, isTouched: boolean): void {
    const what = isTouched ? ConsoleFunction.touch : ConsoleFunction.release;
    this.send({ ...address, byte: CONSOLE.byte }, what, (address.byte << 8) | code);
  }

  /** Resolves once all that was sent before it has been answered, background requests aside. */
  ping(): Promise<void> {
    this.framePing ??= new Promise((resolve) => this.awaitedPings.push(resolve));
    this.flushSoon();
    return this.framePing;
  }

  request<Verb extends keyof Requests>(
    verb: Verb,
    details: Fields<Verb> = {},
    { isInBackground = BACKGROUND_REQUESTS.has(verb) } = {},
  ): Promise<Requests[Verb][1]> {
    this.flush();
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      const background = isInBackground || undefined;
      this.sendJson(JSON.stringify({ id, do: verb, background, ...details }));
      this.awaitedReplies.set(id, (reply) => {
        this.awaitedReplies.delete(id);
        if (reply.error === undefined) resolve(reply);
        else reject(new RequestError(reply.error, reply.code));
      });
    });
  }

  private sendJson(json: string): void {
    const bytes = new TextEncoder().encode(json);
    if (bytes.length > LONGEST_REQUEST_BYTES) {
      throw new Error(`That is too large; the server takes ${LONGEST_REQUEST_BYTES / MIB} MiB`);
    } else if (bytes.length > LONGEST_FRAME_BYTES) {
      this.longRequests = this.longRequests.then(() => this.sendLong(bytes));
    } else if (this.isOpen) {
      this.socket.send(json);
    }
  }

  /** A frame at a time, so that faders and the heartbeat never wait behind a whole file. */
  private async sendLong(text: Uint8Array): Promise<void> {
    for (const frame of textFrames(text)) {
      if (this.isOpen) this.socket.send(frame);
      await this.ping();
    }
  }

  private flushSoon(): void {
    queueMicrotask(() => this.flush());
  }

  private flush(): void {
    if (this.framePing)
      this.outbox.push({ target: CONSOLE.byte, code: ConsoleFunction.ping, value: 0 });
    this.framePing = undefined;
    if (this.isOpen && this.outbox.length > 0) this.socket.send(encode(this.outbox));
    this.outbox = [];
  }

  private receive({ target, code, value }: Message): void {
    if (target === CONSOLE.byte && code === ConsoleFunction.page) {
      this.incoming.page = value;
    } else if (target === CONSOLE.byte && code === ConsoleFunction.bank) {
      this.incoming.bank = value;
    } else if (target === CONSOLE.byte && code === ConsoleFunction.ping) {
      this.awaitedPings.shift()?.();
    } else if (target === CONSOLE.byte && code === ConsoleFunction.text) {
      const text = this.longReply.take(value);
      if (text) this.receiveJson(JSON.parse(text) as Reply | ServerEvent);
    } else if (code !== REFUSAL) {
      // A refusal is left to the event that follows it, which has the cause.
      this.onMessage?.(addressOf(target, this.incoming.page, this.incoming.bank), code, value);
    }
  }

  private receiveJson(json: Reply | ServerEvent): void {
    if ('event' in json) this.onEvent?.(json);
    else this.awaitedReplies.get(json.id)?.(json);
  }

  // A socket whose network has gone may look open for minutes.
  private beat(): void {
    if (++this.silentBeats > MOST_SILENT_BEATS) this.abandon();
    else this.send(CONSOLE, GET, ConsoleFunction.version);
  }

  private abandon(): void {
    clearInterval(this.heartbeat);
    this.socket.onopen = this.socket.onclose = this.socket.onmessage = null;
    this.socket.close();
    this.onLost();
  }
}
