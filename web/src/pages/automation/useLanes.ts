import { useEffect, useState } from 'preact/hooks';
import type { Control } from '../../desk/control';
import type { Desk } from '../../desk/desk';
import { useDesk, useWatched } from '../../desk/hooks';
import { warn } from '../../desk/notice';

/** A control that moves in the current take, in the one that it was made from, or in both. */
export interface Lane {
  name: string;
  control: Control;
  /** The number of each of those takes, or 0 if the control has no moves in it. */
  take: number;
  before: number;
  /** In the current take. */
  moves: number;
  lastSeconds: number;
}

async function fetchLanes(desk: Desk, take: number, before: number): Promise<Lane[]> {
  const [entries, earlier] = [await desk.lanes.of(take), await desk.lanes.of(before)];
  const now = new Map(entries.map((entry) => [entry.name, entry]));
  const then = new Map(earlier.map((entry) => [entry.name, entry]));
  const lanes = [...new Set([...now.keys(), ...then.keys()])].flatMap((name) => {
    // A take from a larger console has lanes that this one cannot play.
    const control = desk.findControl(name);
    if (!control) return [];
    return {
      name,
      control,
      take: now.has(name) ? take : 0,
      before: then.has(name) ? before : 0,
      moves: now.get(name)?.moves ?? 0,
      lastSeconds: Math.max(now.get(name)?.last ?? 0, then.get(name)?.last ?? 0),
    };
  });
  const places = new Map(desk.strips.map((strip, place) => [strip, place]));
  return lanes.sort(
    ({ control: one }, { control: other }) =>
      places.get(one.target)! - places.get(other.target)! || one.place - other.place,
  );
}

/** In the order of the strips. Undefined until they are first known. */
export function useLanes(): Lane[] | undefined {
  const desk = useDesk();
  // A dropped take's number is used again, so any news of the takes may mean new lanes.
  const list = useWatched(desk.takes);
  const [lanes, setLanes] = useState<Lane[]>();
  useEffect(() => {
    let isWanted = true;
    const before = list.takes.find(({ number }) => number === list.current)?.before ?? 0;
    fetchLanes(desk, list.current, before).then((found) => isWanted && setLanes(found), warn);
    return () => void (isWanted = false);
  }, [desk, list]);
  return lanes;
}
