// The rows above the tracks: markers, labels, and the loop's and the range's points.
import { Icon } from '../../controls/Icon';
import { useControl, useWatched } from '../../desk/hooks';
import { clamp } from '../../numbers';
import type { Timeline } from '../../timeline/timeline';
import { useEditor } from './editor';
import { Flag } from './Flag';
import { LOOP, POINT_TITLES, stretchOf, type Pair, type PointName } from './points';

// More than this could not be told apart, so only every so many are shown.
const MOST_FLAGS = 150;

function useView() {
  const editor = useEditor();
  const { from, span } = useWatched(editor.timeline);
  const isInView = (start: number, end = start) => end >= from && start <= from + span;
  return { editor, list: useWatched(editor.list), isInView };
}

function thinned<Item>(items: Item[]): Item[] {
  const stride = Math.ceil(items.length / MOST_FLAGS);
  return items.filter((_, index) => index % stride === 0);
}

function shareBetween(timeline: Timeline, from: number, to: number): number {
  return clamp(timeline.shareOf(to), 0, 1) - clamp(timeline.shareOf(from), 0, 1);
}

export function MarkerRow() {
  const { editor, list, isInView } = useView();
  const numbered = list.markers.map((each, index) => ({ ...each, marker: index + 1 }));
  const shown = thinned(numbered.filter(({ at }) => isInView(at)));
  return (
    <div class="flag-row">
      {shown.map(({ at, text, marker }, index) => {
        const next = shown[index + 1]?.at ?? 0;
        return (
          <Flag
            key={marker}
            class="marker"
            label={`Marker ${marker} ${text}`.trim()}
            seconds={at}
            room={shareBetween(editor.timeline, at, next > at ? next : Infinity)}
            onMove={(to) =>
              editor.sketch(({ markers }) => ({
                markers: markers.map((it, place) =>
                  place + 1 === marker ? { ...it, at: to } : it,
                ),
              }))
            }
            onDrop={(to) => editor.act('change_mark', { marker, at: to })}
            onDelete={() => void editor.act('delete_mark', { marker })}
          >
            {text || marker}
          </Flag>
        );
      })}
    </div>
  );
}

export function LabelRow() {
  const { editor, list, isInView } = useView();
  if (list.labels.length === 0) return null;
  const numbered = list.labels.map((each, index) => ({ ...each, label: index + 1 }));
  return (
    <div class="flag-row">
      {thinned(numbered.filter(({ at, to }) => isInView(at, to))).map(({ at, to, text, label }) => {
        const movedTo = (start: number) => ({ at: start, to: start + to - at });
        return (
          <Flag
            key={label}
            class="label"
            label={`Label ${label} ${text}`.trim()}
            seconds={at}
            room={shareBetween(editor.timeline, at, to)}
            onMove={(start) =>
              editor.sketch(({ labels }) => ({
                labels: labels.map((it, place) =>
                  place + 1 === label ? { ...it, ...movedTo(start) } : it,
                ),
              }))
            }
            onDrop={(start) => editor.act('change_mark', { label, ...movedTo(start) })}
            onDelete={() => void editor.act('delete_mark', { label })}
          >
            {text}
          </Flag>
        );
      })}
    </div>
  );
}

/** A pair of points, and the bar between them. Neither can be dragged past the other. */
export function PointRow({ pair }: { pair: Pair }) {
  const { editor, list, isInView } = useView();
  const { timeline, rateHz } = editor;
  const isLooping = useControl(editor.control('loop.on')).isOn;
  const stretch = stretchOf(list.points, pair);
  const flag = (name: PointName, isStart: boolean) => {
    const seconds = list.points[name];
    if (seconds === null || !isInView(seconds)) return null;
    return (
      <Flag
        class={isStart ? 'point start' : 'point end'}
        label={POINT_TITLES[name]}
        seconds={seconds}
        earliest={stretch && !isStart ? stretch[0] + 1 / rateHz : undefined}
        latest={stretch && isStart ? stretch[1] - 1 / rateHz : undefined}
        onMove={(to) => editor.sketch(({ points }) => ({ points: { ...points, [name]: to } }))}
        onDrop={(to) => editor.act('points', { [name]: to })}
        onDelete={() => void editor.act('points', { [name]: 'none' })}
      >
        {pair === LOOP ? <Icon name="loop" /> : name}
      </Flag>
    );
  };
  return (
    <div
      class={`flag-row ${pair === LOOP ? 'loop' : 'range'}`}
      data-on={pair !== LOOP || isLooping}
    >
      {stretch && (
        <div
          class="flag-bar"
          style={{
            '--at': clamp(timeline.shareOf(stretch[0]), 0, 1),
            '--room': shareBetween(timeline, ...stretch),
          }}
        />
      )}
      {flag(pair[0], true)}
      {flag(pair[1], false)}
    </div>
  );
}
