// How components see the desk.
import { createContext } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Control } from './control';
import type { Desk } from './desk';
import { FILTER_SECTIONS, type FilterResponse } from './filters';
import type { Target } from './target';
import { watchAll, type Watchable, type Watched } from './watched';

export const DeskContext = createContext<Desk | undefined>(undefined);

export function useDesk(): Desk {
  return useContext(DeskContext)!;
}

/** A ref that always holds what the last render passed. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

/** The same array for as long as its items are the same. */
function useSteady<Item>(items: readonly Item[]): readonly Item[] {
  const kept = useRef(items);
  const isSame =
    items.length === kept.current.length && items.every((item, at) => item === kept.current[at]);
  if (!isSame) kept.current = items;
  return kept.current;
}

/** Calls the watcher when any source changes, without rendering. */
export function useWatcher(sources: readonly Watchable[], watcher: () => void): void {
  const steady = useSteady(sources);
  const latest = useLatest(watcher);
  useLayoutEffect(() => watchAll(steady, () => latest.current()), [steady]);
}

/** Returns a way to render again. */
export function useRerender(): () => void {
  const [, setCount] = useState(0);
  return () => setCount((count) => count + 1);
}

/** Renders again when any source changes. */
export function useChanges(sources: readonly Watchable[]): void {
  useWatcher(sources, useRerender());
}

export function useWatched<Value>(source: Watched<Value>): Value {
  useChanges([source]);
  return source.value;
}

/** Renders again when the control moves, or its label changes. */
export function useControl(control: Control): Control {
  useChanges([control, control.target.label]);
  return control;
}

/** The control of that name on each target. Renders again when any of them moves. */
export function useControlOfEach(targets: readonly Target[], name: string): Control[] {
  const steady = useSteady(targets);
  const controls = useMemo(() => steady.map((target) => target.control(name)), [steady, name]);
  useChanges(controls);
  return controls;
}

/** Has the server send these meters for as long as the component is there. */
export function useMetering(meters: readonly Control[]): void {
  const { metering } = useDesk();
  const steady = useSteady(meters);
  useLayoutEffect(() => metering.want([...steady]), [metering, steady]);
}

/** Undefined unless it has a transversal filter that is in. */
function useTaps(strip: Target): number[] | undefined {
  const { taps: library } = useDesk();
  const controls = ['fir.on', 'fir.taps'].flatMap((name) => strip.findControl(name) ?? []);
  useChanges(controls);
  const [on, number] = controls;
  return useWatched(library.tapsOf(on?.isOn ? number!.value : 0));
}

export function useResponse(strip: Target): FilterResponse {
  const { filters } = useDesk();
  const controls = useMemo(() => strip.controlsIn(...FILTER_SECTIONS), [strip]);
  useLayoutEffect(() => filters.refresh(strip), [filters, strip]);
  useWatcher(controls, () => filters.refresh(strip));
  return { ...useWatched(filters.of(strip)), taps: useTaps(strip) };
}

/** The word for a target's colour, which the styles turn into `--tint`. */
export function useColour(target: Target): string | undefined {
  return useControl(target.control('colour')).word;
}
