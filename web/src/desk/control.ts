import { clamp } from '../numbers';
import { TOP_POSITION, lawOf, type Law } from '../wire/laws';
import { GET, type Address } from '../wire/messages';
import type { Parameter } from '../wire/requests';
import { formatValue, inUnits, wordFor } from '../wire/values';
import type { Target } from './target';
import { Watched } from './watched';

/**
 * One parameter of one target. Its value is the server's, except while it is held: by a finger, or
 * by a change of ours that the server has yet to answer.
 */
export class Control extends Watched<number> {
  private knownLaw: Law | undefined;
  private holds = 0;

  constructor(
    readonly target: Target,
    readonly parameter: Parameter,
    /** Of its row, among those of its target. */
    readonly place: number,
  ) {
    super(target.reported(place));
  }

  private get address(): Address {
    return { ...this.target.address, bank: this.parameter.bank };
  }

  /** Made when first wanted, since most of a large console's switches never need theirs. */
  private get law(): Law {
    return (this.knownLaw ??= lawOf(this.parameter, this.target.description.fader_marks));
  }

  /** As the protocol has it: "ch.3.eq.low.gain". */
  get name(): string {
    return `${this.target.name}.${this.parameter.name}`;
  }

  /** For screen readers and messages: "Channel 3 Snare eq low gain". */
  get label(): string {
    return `${this.target.fullTitle} ${this.parameter.name.replaceAll('.', ' ')}`;
  }

  get text(): string {
    return formatValue(this.parameter, this.value);
  }

  get word(): string | undefined {
    return wordFor(this.parameter, this.value);
  }

  get units(): number {
    return inUnits(this.parameter, this.value);
  }

  get isOn(): boolean {
    return this.value > 0;
  }

  /** How far along its law it stands, from 0 to 1. */
  get travel(): number {
    return this.travelOf(this.value);
  }

  travelOf(value: number): number {
    return this.law.positionOf(value) / TOP_POSITION;
  }

  valueAt(travel: number): number {
    return this.law.valueAt(Math.round(clamp(travel, 0, 1) * TOP_POSITION));
  }

  set(value: number): void {
    const { connection } = this.target;
    if (value === this.value || !connection.isOpen) return;
    const release = this.hold();
    // The server does not echo a set, may refuse it, and may have an older report on its way. By
    // the time the ping is back, the get has replaced any such report with the truth.
    connection.send(this.address, this.parameter.code, value);
    connection.send(this.address, GET, this.parameter.code);
    void connection.ping().then(release);
    this.publish(value);
  }

  /** Sets it by a request, which fails with the cause if it is refused. */
  async request(value: string): Promise<void> {
    try {
      await this.target.connection.request('set', { name: this.name, value });
    } catch (cause) {
      const { message } = cause as Error;
      const isNamed = message.startsWith(`${this.name} `);
      throw new Error(isNamed ? this.label + message.slice(this.name.length) : message, { cause });
    }
  }

  /** For a trigger, which acts each time that it is sent and has no value to keep. */
  fire(value = 1): void {
    this.target.connection.send(this.address, this.parameter.code, value);
  }

  /** Takes the nearest value in range. */
  setUnits(units: number): void {
    const { lowest, highest, steps_per_unit } = this.parameter;
    this.set(clamp(Math.round(units * steps_per_unit), lowest, highest));
  }

  toggle(): void {
    this.set(Number(!this.isOn));
  }

  reset(): void {
    this.set(this.parameter.initial);
  }

  /** Keeps others' changes from showing. Returns the way to let go. */
  hold(): () => void {
    this.holds++;
    return () => {
      this.holds--;
      this.followServer();
    };
  }

  /** Tells the server of a finger, for its undo and automation. Returns the way to lift it. */
  touch(): () => void {
    const { connection } = this.target;
    const release = this.hold();
    connection.touch(this.address, this.parameter.code, true);
    return () => {
      connection.touch(this.address, this.parameter.code, false);
      release();
    };
  }

  followServer(): void {
    if (this.holds === 0) this.publish(this.target.reported(this.place));
  }
}
