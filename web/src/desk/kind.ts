import { channelAddress, type Address } from '../wire/messages';
import type { Description, Parameter, Section, TargetKind } from '../wire/requests';
import { capitalised } from '../wire/values';

const BANK_CODES = 128;

/** For the kinds whose names need more than a capital. */
const TITLES: Record<string, string> = { ch: 'Channel', fx: 'Effect' };
/** For a strip's narrow places. */
const BRIEF_TITLES: Record<string, string> = { ch: 'Ch', group: 'Grp' };

const keyOf = (bank: number, code: number) => bank * BANK_CODES + code;

/** What all the targets of one kind have in common, such as all the channels. */
export class Kind {
  readonly title: string;
  readonly briefTitle: string;
  readonly sides: 1 | 2 | 4;
  /** The rows that exist for this kind on this console, in the table's order. */
  readonly parameters: Parameter[];
  readonly sections: Section[];

  private readonly placesByName: Map<string, number>;
  private readonly placesByCode: Map<number, number>;

  constructor(
    readonly row: TargetKind,
    readonly description: Description,
  ) {
    this.title = TITLES[row.name] ?? capitalised(row.name);
    this.briefTitle = BRIEF_TITLES[row.name] ?? this.title;
    if (row.name === 'master') this.sides = description.quad ? 4 : 2;
    else this.sides = row.name === 'monitor' ? 2 : 1;
    const rows = (description.parameters[row.scope] ?? []).filter((each) => this.has(each));
    this.parameters = rows;
    this.sections = (description.sections[row.scope] ?? []).filter(({ name }) =>
      rows.some(({ section }) => section === name),
    );
    this.placesByName = new Map(rows.map(({ name }, place) => [name, place]));
    this.placesByCode = new Map(rows.map(({ bank, code }, place) => [keyOf(bank, code), place]));
  }

  addressOf(number: number): Address {
    const { scope, first_byte } = this.row;
    return scope === 'channel' ? channelAddress(number) : { byte: first_byte + number - 1 };
  }

  /** Among `parameters`. */
  placeOfName(name: string): number | undefined {
    return this.placesByName.get(name);
  }

  placeOfCode(bank: number, code: number): number | undefined {
    return this.placesByCode.get(keyOf(bank, code));
  }

  private has({ needs, index }: Parameter): boolean {
    switch (needs) {
      case 'aux':
        return index <= this.description.auxes;
      case 'side':
        return index <= this.sides;
      case 'master':
        return this.row.name === 'master';
      default:
        return true;
    }
  }
}
