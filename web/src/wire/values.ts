// Values as people read and type them.
import { nearest } from '../numbers';
import { OFF } from './laws';
import type { Parameter } from './requests';

const MINUS = '\u2212';
const PERCENT = 100;
// To three figures. From here up, hertz are shown as kHz and milliseconds as seconds.
const ROUNDS_TO_A_THOUSAND = 999.5;

/** What may follow a number in each unit, and what that multiplies it by. */
const SUFFIXES: Record<string, Record<string, number>> = {
  dB: { db: 1, dbfs: 1 },
  Hz: { hz: 1, k: 1000, khz: 1000 },
  ms: { ms: 1, s: 1000 },
  s: { ms: 0.001, s: 1 },
  samples: { smp: 1, sample: 1, samples: 1 },
};

/** The same for styles, which have no unit. */
const STYLE_SUFFIXES: Partial<Record<Parameter['style'], Record<string, number>>> = {
  ratio: { ':1': 1 },
  bits: { bit: 1, bits: 1 },
};

const SYNONYMS = new Map([
  ['-inf', 'off'],
  ['-∞', 'off'],
  ['inf', 'limit'],
  ['∞', 'limit'],
]);

/** The table's words that need more than a capital to be shown. */
const SPELLINGS: Record<string, string> = {
  false: 'Off',
  true: 'On',
  tpdf: 'TPDF',
  bbc: 'BBC',
  rms: 'RMS',
  ppm: 'PPM',
  nicam1: 'NICAM-1',
  nicam2: 'NICAM-2',
  nicam3: 'NICAM-3',
  tdf: 'TDF',
  rai: 'RAI',
  j41: 'J.41',
};

/** The letters for the two ends of each style that places a sound. */
const PAN_ENDS: Partial<Record<Parameter['style'], [low: string, high: string]>> = {
  left_right: ['L', 'R'],
  front_back: ['F', 'B'],
};

export function signed(number: number, decimals: number): string {
  const digits = Math.abs(number).toFixed(decimals);
  if (Number(digits) === 0) return digits;
  return (number < 0 ? MINUS : '+') + digits;
}

/** Decibels, with a sign only below zero. */
export function formatLevel(levelDb: number, decimals = 1): string {
  return Number.isFinite(levelDb) ? signed(levelDb, decimals).replace('+', '') : `${MINUS}∞`;
}

export function formatFrequency(freqHz: number): string {
  return freqHz >= ROUNDS_TO_A_THOUSAND
    ? `${threeFigures(freqHz / 1000)} kHz`
    : `${threeFigures(freqHz)} Hz`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "1 take", or "1,200 takes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

export function inUnits(parameter: Parameter, value: number): number {
  return value === OFF ? -Infinity : value / parameter.steps_per_unit;
}

export function wordFor(parameter: Parameter, value: number): string | undefined {
  return parameter.words.find((word) => word.value === value)?.text;
}

/** As the server reads it: "off", "fx.1" or "-6.5". */
export function plainValue(parameter: Parameter, value: number): string {
  const series = parameter.series.find(({ base, count }) => value > base && value <= base + count);
  if (series) return `${series.text}.${value - series.base}`;
  return wordFor(parameter, value) ?? `${inUnits(parameter, value)}`;
}

export function formatValue(parameter: Parameter, value: number): string {
  const word = wordFor(parameter, value);
  if (word !== undefined && Number.isNaN(Number(word))) return SPELLINGS[word] ?? capitalised(word);
  const number = inUnits(parameter, value);
  const ends = PAN_ENDS[parameter.style];
  if (ends) return formatPan(number, ends);
  if (parameter.series.length > 0) return plainValue(parameter, value);
  if (parameter.style === 'ratio') return `${threeFigures(number)}:1`;
  if (parameter.style === 'bits') return `${number} bits`;
  switch (parameter.unit) {
    case 'dB': {
      const decimals = parameter.law === 'steps' ? 0 : 1;
      return `${(parameter.lowest < 0 ? signed : formatLevel)(number, decimals)} dB`;
    }
    case 'Hz':
      return formatFrequency(number);
    case 'ms':
      return number >= ROUNDS_TO_A_THOUSAND
        ? `${threeFigures(number / 1000)} s`
        : `${threeFigures(number)} ms`;
    case 's':
      return `${number} s`;
    case 'samples':
      return `${number} smp`;
    default:
      return `${parameter.law === 'steps' ? number : threeFigures(number)} ${parameter.unit}`.trim();
  }
}

/** Whether a comma is as likely to be that of 1,200 as a decimal point. */
export function mayMarkThousands(text: string): boolean {
  return /[1-9]\d*,\d{3}(?!\d)/.test(text);
}

/** Throws an error, worded to follow the control's name, if the text is no value of it. */
export function parseValue(parameter: Parameter, text: string): number {
  const plain = text
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/[\u2212\u2013]/g, '-');
  const word = parameter.words.find((each) => each.text === (SYNONYMS.get(plain) ?? plain));
  if (word) return word.value;

  const complaint = `cannot be “${text.trim()}”; it takes ${describeRange(parameter)}`;
  if (mayMarkThousands(plain)) {
    throw new Error(`${complaint}, with no comma that could mark thousands`);
  }
  const ends = PAN_ENDS[parameter.style];
  const suffixes = STYLE_SUFFIXES[parameter.style] ?? SUFFIXES[parameter.unit];
  const number = ends ? parsePan(plain, ends) : parseQuantity(plain, suffixes);
  const value = nearest(number * parameter.steps_per_unit);
  if (value >= parameter.lowest && value <= parameter.highest) return value;
  throw new Error(complaint);
}

function parseQuantity(plain: string, suffixes: Record<string, number> = {}): number {
  const [, digits, suffix] = /^([-+]?(?:\d+[.,]?\d*|[.,]\d+))(.*)$/.exec(plain) ?? [];
  const factor = suffix ? suffixes[suffix] : 1;
  return Number(digits?.replace(',', '.')) * (factor ?? NaN);
}

function formatPan(pan: number, [low, high]: [string, string]): string {
  const percent = Math.round(Math.abs(pan) * PERCENT);
  return percent === 0 ? 'C' : `${pan < 0 ? low : high} ${percent}`;
}

function parsePan(plain: string, [low, high]: [string, string]): number {
  if (plain === 'c') return 0;
  const [, side, percent] = /^([A-Z])([\d.,]*)$/.exec(plain.toUpperCase()) ?? [];
  if (side !== low && side !== high) return parseQuantity(plain);
  return (side === low ? -1 : 1) * (percent ? parseQuantity(percent) / PERCENT : 1);
}

function describeRange(parameter: Parameter): string {
  const [from, to] = [parameter.lowest, parameter.highest].map((end) =>
    formatValue(parameter, end),
  );
  return [`${from} to ${to}`, ...parameter.words.map((word) => word.text)].join(' or ');
}

function threeFigures(number: number): number {
  return Number(number.toPrecision(3));
}
