import type { Connection } from '../wire/connection';
import { CONSOLE, ConsoleFunction, Subscription, type Address } from '../wire/messages';
import type {
  CaptureEntry,
  Description,
  Names,
  SceneList,
  ServerEvent,
  TakeList,
} from '../wire/requests';
import type { Control } from './control';
import { Filters } from './filters';
import { Health } from './health';
import { Kind } from './kind';
import { Lanes } from './lanes';
import { Metering } from './metering';
import { warn } from './notice';
import { Tape } from './tape';
import { TapLibrary } from './taps';
import { Target } from './target';
import { Watched } from './watched';

const SUBSCRIPTION = Subscription.changes | Subscription.meters | Subscription.allBanks;

type SingleKind = 'master' | 'monitor' | 'generator' | 'tape' | 'analyser' | 'scene' | 'automation';
type Refusal = Extract<ServerEvent, { event: 'refusal' }>;

const keyOf = ({ byte, page = 0 }: Address) => (page << 8) | byte;

/** This page's copy of the server's desk, for the life of one connection. */
export class Desk {
  readonly channels: Target[];
  readonly auxes: Target[];
  readonly buses: Target[];
  readonly groups: Target[];
  readonly effects: Target[];
  /** All that have an automation mode, and can be safe from recall. */
  readonly strips: Target[];
  readonly scenes = new Watched<SceneList>({ scenes: [], recalled: 0, undo: 0, redo: 0 });
  readonly takes = new Watched<TakeList>({ takes: [], current: 0, length: 0 });
  readonly captures = new Watched<CaptureEntry[]>([]);
  readonly metering: Metering;
  readonly filters: Filters;
  readonly taps: TapLibrary;
  readonly health: Health;
  readonly lanes: Lanes;
  readonly tape: Tape;

  private readonly byName = new Map<string, Target>();
  private readonly byAddress = new Map<number, Target>();

  /** Resolves when the copy is whole. */
  static async load(connection: Connection): Promise<Desk> {
    const desk = new Desk(connection, await connection.request('describe', { banks: true }));
    connection.send(CONSOLE, ConsoleFunction.causes, 1);
    connection.send(CONSOLE, ConsoleFunction.subscribe, SUBSCRIPTION);
    await Promise.all([
      connection.request('names').then(({ names }) => desk.takeNames(names)),
      desk.fetchCaptures(),
      connection.request('scenes').then((scenes) => desk.scenes.publish(scenes)),
      connection.request('takes').then((takes) => desk.takes.publish(takes)),
      connection.ping(),
    ]);
    return desk;
  }

  private constructor(
    readonly connection: Connection,
    readonly description: Description,
  ) {
    for (const row of description.targets) {
      const kind = new Kind(row, description);
      for (let number = 1; number <= row.count; number++) {
        const target = new Target(kind, number, connection);
        this.byName.set(target.name, target);
        this.byAddress.set(keyOf(target.address), target);
      }
    }
    this.channels = this.all('ch');
    this.auxes = this.all('aux');
    this.buses = [this.the('master'), this.the('monitor'), ...this.auxes];
    this.groups = this.all('group');
    this.effects = this.all('fx');
    const rack = [this.the('generator'), ...this.effects];
    this.strips = [...this.channels, ...this.buses, ...this.groups, ...rack];
    this.metering = new Metering(connection);
    this.filters = new Filters(connection);
    this.taps = new TapLibrary(connection);
    this.health = new Health(connection, description.figures);
    this.lanes = new Lanes(connection);
    this.tape = new Tape(this.the('tape'));
    connection.onMessage = (from, code, value) => this.takeMessage(from, code, value);
    connection.onEvent = (event) => this.takeEvent(event);
  }

  private all(kind: string): Target[] {
    return [...this.byName.values()].filter((target) => target.kind === kind);
  }

  /** For the kinds that every console has one of. */
  the(kind: SingleKind): Target {
    return this.byName.get(kind)!;
  }

  find(name: string): Target | undefined {
    return this.byName.get(name);
  }

  /** By its whole name, such as "ch.3.eq.low.gain". */
  findControl(name: string): Control | undefined {
    const [first = '', ...rest] = name.split('.');
    const target = this.find(first) ?? this.find(`${first}.${rest.shift()}`);
    return target?.findControl(rest.join('.'));
  }

  /** An event may overtake the reply, and is then the one to believe. */
  private async fetchCaptures(): Promise<void> {
    const before = this.captures.value;
    const { captures } = await this.connection.request('captures');
    if (this.captures.value === before) this.captures.publish(captures);
  }

  private takeMessage(from: Address, code: number, value: number): void {
    if (from.byte === CONSOLE.byte) this.health.takeWord(code, value);
    else this.byAddress.get(keyOf(from))?.report(from.bank ?? 0, code, value);
  }

  private takeEvent(event: ServerEvent): void {
    if (event.event === 'names') this.takeNames(event.names);
    else if (event.event === 'captures') this.captures.publish(event.captures);
    else if (event.event === 'scenes') this.scenes.publish(event);
    else if (event.event === 'takes') this.takes.publish(event);
    else if (event.event === 'tape' || event.event === 'directory') this.tape.hear(event.event);
    else if (event.event === 'problem') warn(event.text);
    else if (event.event === 'refusal') this.explainRefusal(event);
  }

  private explainRefusal({ name, code, error }: Refusal): void {
    const subject = this.findControl(name)?.label ?? name;
    const verdict = code === 'not_allowed' ? 'is not allowed now' : 'is unchanged';
    warn(subject ? `${subject} ${verdict}: ${error}` : `The server refused a change: ${error}`);
  }

  private takeNames(names: Names): void {
    for (const [name, label] of Object.entries(names)) this.find(name)?.label.publish(label);
  }
}
