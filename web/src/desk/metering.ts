import type { Connection } from '../wire/connection';
import { CONSOLE, ConsoleFunction, MeterReset } from '../wire/messages';
import type { Control } from './control';

/** Has the server send the meters that are on screen, and as few others as it can. */
export class Metering {
  private readonly wishes = new Set<readonly Control[]>();
  private readonly sent = new Map<number, number>();
  private isAskDue = false;

  constructor(private readonly connection: Connection) {
    this.ask();
  }

  /** Returns a way to withdraw the wish. */
  want(meters: readonly Control[]): () => void {
    this.wishes.add(meters);
    this.askSoon();
    return () => {
      this.wishes.delete(meters);
      this.askSoon();
    };
  }

  reset(what: keyof typeof MeterReset): void {
    this.connection.send(CONSOLE, ConsoleFunction.resetMeters, MeterReset[what]);
  }

  private askSoon(): void {
    if (!this.isAskDue) queueMicrotask(() => this.ask());
    this.isAskDue = true;
  }

  private ask(): void {
    this.isAskDue = false;
    const meters = [...this.wishes].flat();
    const mask = meters.reduce((bits, { parameter }) => bits | parameter.meter_mask, 0);
    const channels = meters.flatMap(({ target }) => (target.kind === 'ch' ? target.number : []));
    if (channels.length === 0) channels.push(1);
    this.sendIfNew(ConsoleFunction.firstMetered, Math.min(...channels));
    this.sendIfNew(ConsoleFunction.lastMetered, Math.max(...channels));
    this.sendIfNew(ConsoleFunction.meterKinds, mask);
  }

  private sendIfNew(code: number, value: number): void {
    if (this.sent.get(code) !== value) this.connection.send(CONSOLE, code, value);
    this.sent.set(code, value);
  }
}
