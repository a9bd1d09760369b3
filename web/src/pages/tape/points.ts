import type { Points } from '../../wire/requests';

export type PointName = keyof Points;

export const POINT_TITLES: Record<PointName, string> = {
  in: 'In point',
  out: 'Out point',
  loop_from: 'Loop start',
  loop_to: 'Loop end',
};

export type Pair = readonly [start: PointName, end: PointName];

export const RANGE: Pair = ['in', 'out'];
export const LOOP: Pair = ['loop_from', 'loop_to'];

/** Only if both are set, and in order. */
export function stretchOf(points: Points, [start, end]: Pair): [number, number] | undefined {
  const [from, to] = [points[start], points[end]];
  return from !== null && to !== null && from < to ? [from, to] : undefined;
}
