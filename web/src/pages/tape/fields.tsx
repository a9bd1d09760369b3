// The small parts that the tape's panels are made of.
import type { ComponentChildren } from 'preact';
import { IconButton } from '../../controls/IconButton';
import { TextField } from '../../controls/TextField';
import { ValueField } from '../../controls/ValueField';
import { useControl, useWatched } from '../../desk/hooks';
import { exactTime, parseTime, plainTime } from '../../tape/timecode';
import { useEditor } from './editor';
import { formatTracks } from './edits';
import { POINT_TITLES, type PointName } from './points';

interface FieldProps {
  caption: string;
  isWide?: boolean;
  children: ComponentChildren;
}

/** Controls in a row, under a caption. */
export function Field({ caption, isWide = false, children }: FieldProps) {
  return (
    <div class={isWide ? 'field wide' : 'field'}>
      <span class="caption">{caption}</span>
      <div>{children}</div>
    </div>
  );
}

/** One of the tape's parameters, to be typed. */
export function Setting({ name, caption }: { name: string; caption: string }) {
  const control = useControl(useEditor().control(name));
  return (
    <Field caption={caption}>
      <ValueField control={control} tabIndex={0} />
    </Field>
  );
}

interface DurationProps {
  label: string;
  seconds: number;
  /** What it is shown in, and what a bare number means. */
  unit: 'ms' | 's';
  onSet: (seconds: number) => void;
}

export function DurationField({ label, seconds, unit, onSet }: DurationProps) {
  const { rateHz } = useEditor();
  const onCommit = (text: string) => {
    const wanted = parseTime(/^[\d.,\s]+$/.test(text) ? text + unit : text, rateHz);
    if (!(wanted >= 0)) {
      throw new Error(
        `${label} cannot be “${text}”; it takes a length, such as 8 ms, 1.5 s or 100 samples`,
      );
    }
    onSet(wanted);
  };
  const number = unit === 'ms' ? (seconds * 1000).toFixed(1) : seconds.toFixed(3);
  return <TextField aria-label={label} text={`${Number(number)} ${unit}`} onCommit={onCommit} />;
}

interface TimeProps {
  label: string;
  seconds: number | null;
  /** Takes what was typed, which may be any time that the server reads. */
  onCommit: (text: string) => void;
}

export function TimeField({ label, seconds, onCommit }: TimeProps) {
  const { rateHz } = useEditor();
  return (
    <TextField
      class="time-field"
      aria-label={label}
      placeholder="None"
      text={seconds === null ? '' : exactTime(seconds, rateHz)}
      onCommit={(text) => onCommit(plainTime(text, rateHz))}
    />
  );
}

export function PointField({ name }: { name: PointName }) {
  const editor = useEditor();
  const seconds = useWatched(editor.list).points[name];
  const title = POINT_TITLES[name];
  const set = (time: string) => void editor.act('points', { [name]: time || 'none' });
  return (
    <Field caption={title} isWide>
      <TimeField label={`${title} time`} seconds={seconds} onCommit={set} />
      <button aria-label={`${title} here`} onClick={() => set('here')}>
        Here
      </button>
      <IconButton
        icon="close"
        label={`Clear the ${title.toLowerCase()}`}
        disabled={seconds === null}
        onClick={() => set('')}
      />
    </Field>
  );
}

/** The same choice as pressing the tracks' names makes. */
export function TracksField({ caption }: { caption: string }) {
  const { chosenTracks } = useEditor();
  const onCommit = (text: string) => {
    if (/^\s*(all)?\s*$/i.test(text)) return chosenTracks.publish({});
    const [, first, last = first] = /^\s*(\d+)\s*(?:[-–]\s*(\d+)\s*)?$/.exec(text) ?? [];
    const [track, tracks] = [Number(first), Number(last) - Number(first) + 1];
    if (!(track >= 1 && tracks >= 1)) {
      throw new Error(`The tracks cannot be “${text}”; they take such as 3, 3-4 or all`);
    }
    chosenTracks.publish({ track, tracks });
  };
  return (
    <Field caption={caption}>
      <TextField
        aria-label="Chosen tracks"
        placeholder="All"
        text={formatTracks(useWatched(chosenTracks))}
        onCommit={onCommit}
      />
    </Field>
  );
}

interface NudgeProps {
  /** What is moved, as in "In of this edit". The buttons add "earlier" and "later". */
  label: string;
  onNudge: (way: number) => void;
  children: ComponentChildren;
}

/** A button each side of a field, for earlier and later. */
export function Nudge({ label, onNudge, children }: NudgeProps) {
  return (
    <>
      <IconButton icon="previous" label={`${label} earlier`} onClick={() => onNudge(-1)} />
      {children}
      <IconButton icon="next" label={`${label} later`} onClick={() => onNudge(1)} />
    </>
  );
}
