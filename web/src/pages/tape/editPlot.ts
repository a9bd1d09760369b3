// How a track's edits and their fades are painted.
import { ink, rule, stroke, trace, type Pen } from '../../displays/pen';
import type { Size } from '../../displays/size';
import { clamp, type Point } from '../../numbers';
import type { Timeline } from '../../timeline/timeline';
import type { Edit, FadeLaw } from '../../wire/requests';
import { signed } from '../../wire/values';
import { endOf, isJoined } from './edits';

/** The bar along an edit's top. */
export const TITLE_PX = 13;
const LEAST_TITLED_PX = 36;
// The ends of edits that come closer than this are marked in the bar alone, or they would hide the waveform.
const LEAST_APART_PX = 6;
const LEAST_FADE_PX = 2;
const CURVE_POINTS = 33;
const OFFSET_REACH_DB = 12;
const MS = 0.001;
// The exponential law ends where its one-pole filter would be within 60 dB of its goal.
const REMAINDER = 0.001;

/** The gain of what arrives, at a share of the way through a fade. These match tape/time/fade_law.h. */
function rise(law: FadeLaw, share: number): number {
  if (law === 'exponential') return (1 - REMAINDER ** share) / (1 - REMAINDER);
  return law === 'power' ? Math.sin((share * Math.PI) / 2) : share;
}

function fall(law: FadeLaw, share: number): number {
  return law === 'power' ? rise(law, 1 - share) : 1 - rise(law, share);
}

export interface TrackDrawing {
  track: number;
  /** Those on the track, in order. */
  edits: Edit[];
  chosen: Edit | undefined;
  timeline: Timeline;
  colour: string;
}

/** Calls `paint` for each edit that is in view, or whose crossfade is. */
function eachInView(
  { width }: Size,
  { edits, timeline }: TrackDrawing,
  paint: (edit: Edit, index: number, left: number, right: number) => void,
): void {
  const { from, span } = timeline.value;
  const xOf = (seconds: number) => clamp(timeline.shareOf(seconds) * width, -2, width + 2);
  edits.forEach((edit, index) => {
    const isInView = endOf(edit) >= from && edit.at - edit.crossfade * MS <= from + span;
    if (isInView) paint(edit, index, xOf(edit.at), xOf(endOf(edit)));
  });
}

/** What goes under the waveform. */
export function paintEditGrounds(pen: Pen, size: Size, drawing: TrackDrawing): void {
  const { chosen, colour, track } = drawing;
  pen.font = `600 9.5px ${ink('font')}`;
  pen.textBaseline = 'middle';
  eachInView(size, drawing, (edit, _, left, right) => {
    const isChosen = edit === chosen;
    pen.fillStyle = ink(colour, isChosen ? 0.2 : 0.08);
    pen.fillRect(left, 0, right - left, size.height);
    pen.fillStyle = ink(colour, isChosen ? 0.9 : 0.16);
    pen.fillRect(left, 0, right - left, TITLE_PX);
    if (right - left < LEAST_TITLED_PX) return;
    const channel = edit.channel + track - edit.track;
    const title = edit.tracks > 1 || channel > 1 ? `${edit.source} · ${channel}` : edit.source;
    const offset = edit.offset === 0 ? '' : `  ${signed(edit.offset, 1)} dB`;
    pen.save();
    pen.beginPath();
    pen.rect(left, 0, right - left - 2, TITLE_PX);
    pen.clip();
    pen.fillStyle = ink(isChosen ? 'ground' : 'dim');
    pen.fillText(title + offset, Math.max(left, 0) + 5, TITLE_PX / 2 + 0.5);
    pen.restore();
  });
}

/** Keeps what `paint` draws out of the gaps, so that empty tape is not taken for silence. */
export function withinEdits(pen: Pen, size: Size, drawing: TrackDrawing, paint: () => void): void {
  const runs: { left: number; right: number }[] = [];
  eachInView(size, drawing, (_edit, _index, left, right) => {
    const last = runs.at(-1);
    if (last && left <= last.right) last.right = Math.ceil(right);
    else runs.push({ left: Math.floor(left), right: Math.ceil(right) });
  });
  pen.save();
  pen.beginPath();
  for (const { left, right } of runs) pen.rect(left, 0, right - left, size.height);
  pen.clip();
  paint();
  pen.restore();
}

/** What goes over the waveform: each edit's ends, its fades, and its offset's way back to unity. */
export function paintSplices(pen: Pen, size: Size, drawing: TrackDrawing): void {
  const { edits, chosen, timeline, colour } = drawing;
  const { width, height } = size;
  const xOf = (seconds: number) => timeline.shareOf(seconds) * width;
  const yOf = (gain: number) => height - 1 - gain * (height - TITLE_PX - 2);

  const fade = (from: number, lengthSeconds: number, gains: ((share: number) => number)[]) => {
    const [start, end] = [xOf(from), xOf(from + lengthSeconds)];
    const [left, right] = [Math.max(start, 0), Math.min(end, width)];
    if (right - left < LEAST_FADE_PX) return;
    pen.fillStyle = ink('screen', 0.45);
    pen.fillRect(left, TITLE_PX, right - left, height);
    for (const gainAt of gains) {
      const pointAt = (share: number): Point => {
        const x = left + share * (right - left);
        return [x, yOf(gainAt((x - start) / (end - start)))];
      };
      stroke(pen, trace(CURVE_POINTS, pointAt), ink('text'), 1.25);
    }
  };

  eachInView(size, drawing, (edit, index, left, right) => {
    const rising = (share: number) => rise(edit.law, share);
    const falling = (share: number) => fall(edit.law, share);
    const [crossfade, fadeOut] = [edit.crossfade * MS, edit.fade_out * MS];
    if (isJoined(edits[index - 1], edit))
      fade(edit.at - crossfade / 2, crossfade, [rising, falling]);
    else fade(edit.at, crossfade, [rising]);
    if (!isJoined(edit, edits[index + 1])) fade(endOf(edit) - fadeOut, fadeOut, [falling]);
    if (edit.offset !== 0 && edit.return > 0) {
      const startY = yOf(0.5 + clamp(edit.offset / OFFSET_REACH_DB, -1, 1) / 2);
      const unity: Point = [xOf(edit.at + edit.return * MS), yOf(0.5)];
      stroke(pen, [[xOf(edit.at), startY], unity], ink('yellow'), 1.25);
    }
    const edge = edit === chosen ? ink('text') : ink(colour, 0.7);
    const followsChosen = !!chosen && edits[index - 1] === chosen;
    const isCrowded = xOf(edits[index + 1]?.at ?? Infinity) - xOf(edit.at) < LEAST_APART_PX;
    const bottom = isCrowded && edit !== chosen ? TITLE_PX : height;
    rule(pen, [right, 0], [right, bottom], edge);
    rule(pen, [left, 0], [left, bottom], followsChosen ? ink('text') : edge);
  });
}
