import type { Connection } from '../wire/connection';
import type { Address } from '../wire/messages';
import type { Description, Parameter, Section } from '../wire/requests';
import { Control } from './control';
import type { Kind } from './kind';
import { Watched } from './watched';

const WIDTHS = { 1: 'Mono', 2: 'Stereo', 4: 'Quad' } as const;

/** A strip, or a part of the desk such as the tape. Its controls are made when first wanted. */
export class Target {
  /** As the protocol has it: "ch.3". */
  readonly name: string;
  /** "Channel 3". */
  readonly plainTitle: string;
  /** What someone has named it, or "". */
  readonly label = new Watched('');
  readonly address: Address;

  // Both go by a row's place.
  private readonly reports: Int16Array;
  private readonly controls = new Map<number, Control>();

  constructor(
    private readonly shared: Kind,
    readonly number: number,
    readonly connection: Connection,
  ) {
    this.name = shared.row.numbered ? `${this.kind}.${number}` : this.kind;
    this.plainTitle = this.numbered(shared.title);
    this.address = shared.addressOf(number);
    this.reports = new Int16Array(shared.parameters.map(({ initial }) => initial));
  }

  /** As the protocol has it: "ch". */
  get kind(): string {
    return this.shared.row.name;
  }

  get description(): Description {
    return this.shared.description;
  }

  get sections(): Section[] {
    return this.shared.sections;
  }

  get title(): string {
    return this.label.value || this.plainTitle;
  }

  /** "Snare", or with no name, "Ch 3". */
  get briefTitle(): string {
    return this.label.value || this.numbered(this.shared.briefTitle);
  }

  get isBus(): boolean {
    return this.shared.row.scope === 'bus';
  }

  get fullTitle(): string {
    return `${this.plainTitle} ${this.label.value}`.trim();
  }

  get width(): 'Mono' | 'Stereo' | 'Quad' {
    return WIDTHS[this.shared.sides];
  }

  sectionTitle(section: string): string {
    return this.sections.find(({ name }) => name === section)?.title ?? section;
  }

  findControl(name: string): Control | undefined {
    const place = this.shared.placeOfName(name);
    return place === undefined ? undefined : this.controlAt(place);
  }

  control(name: string): Control {
    const control = this.findControl(name);
    if (!control) throw new Error(`${this.name} has no ${name}`);
    return control;
  }

  /** In the table's order. */
  controlsWhere(isWanted: (parameter: Parameter) => boolean): Control[] {
    return this.shared.parameters.filter(isWanted).map(({ name }) => this.control(name));
  }

  controlsIn(...sections: string[]): Control[] {
    return this.controlsWhere(({ section }) => sections.includes(section));
  }

  /** One for each side. */
  meters(kind: Parameter['meter']): Control[] {
    return this.controlsWhere(({ meter }) => meter === kind).sort(
      (one, other) => one.parameter.index - other.parameter.index,
    );
  }

  /** What the server last said of the row at that place. */
  reported(place: number): number {
    return this.reports[place]!;
  }

  report(bank: number, code: number, value: number): void {
    const place = this.shared.placeOfCode(bank, code);
    if (place === undefined) return;
    this.reports[place] = value;
    this.controls.get(place)?.followServer();
  }

  async rename(text: string): Promise<void> {
    await this.connection.request('name', { target: this.name, text });
  }

  private numbered(title: string): string {
    return this.shared.row.numbered ? `${title} ${this.number}` : title;
  }

  private controlAt(place: number): Control {
    const control =
      this.controls.get(place) ?? new Control(this, this.shared.parameters[place]!, place);
    this.controls.set(place, control);
    return control;
  }
}
