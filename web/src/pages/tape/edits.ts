// How edits lie beside each other.
import type { Edit } from '../../wire/requests';

/** With neither field, all of them. */
export type Tracks = Partial<Pick<Edit, 'track' | 'tracks'>>;

// Less than a sample at any rate, and more than the rounding of a sum of times.
const SAME_SECONDS = 1e-6;

export const endOf = (edit: Edit) => edit.at + edit.to - edit.from;

export function covers({ track, tracks = 1 }: Tracks, number: number): boolean {
  return track !== undefined && number >= track && number < track + tracks;
}

export function formatTracks({ track, tracks = 1 }: Tracks): string {
  if (track === undefined) return '';
  return tracks > 1 ? `${track}–${track + tracks - 1}` : `${track}`;
}

export function isJoined(before: Edit | undefined, after: Edit | undefined): boolean {
  return !!before && !!after && Math.abs(endOf(before) - after.at) < SAME_SECONDS;
}

/** The edits that share any track with this one, and itself, in order. */
export function alongside(edit: Edit, edits: Edit[]): Edit[] {
  return edits.filter((each) => covers(each, edit.track) || covers(edit, each.track));
}

/** The silence before an edit. */
export function gapBefore(edit: Edit, edits: Edit[]): number {
  const ends = alongside(edit, edits).map((each) => (each.at < edit.at ? endOf(each) : 0));
  return Math.max(edit.at - ends.reduce((last, end) => Math.max(last, end), 0), 0);
}

/**
 * What an edit has become in a new list, where its number may differ: of those on its track with
 * any of the same sound, the one that is most like it, and then the nearest.
 */
export function successorOf(old: Edit, edits: Edit[]): Edit | undefined {
  const unlikeness = ({ from, to }: Edit) => Math.abs(from - old.from) + Math.abs(to - old.to);
  const distance = ({ at }: Edit) => Math.abs(at - old.at);
  return edits
    .filter((each) => each.source === old.source && covers(each, old.track))
    .filter(({ from, to }) => from < old.to && to > old.from)
    .sort(
      (one, other) => unlikeness(one) - unlikeness(other) || distance(one) - distance(other),
    )[0];
}
