import { useState } from 'preact/hooks';
import { Menu } from '../../controls/Choice';
import { IconButton } from '../../controls/IconButton';
import { TextField } from '../../controls/TextField';
import { useWatched } from '../../desk/hooks';
import { clockTime, parseTime } from '../../tape/timecode';
import type { Fields } from '../../wire/connection';
import type { Edit, FadeLaw } from '../../wire/requests';
import { signed } from '../../wire/values';
import { useEditor } from './editor';
import { alongside, formatTracks, gapBefore } from './edits';
import { DurationField, Field, Nudge, Setting, TimeField } from './fields';

const MS_A_SECOND = 1000;
const LAWS: [FadeLaw, string][] = [
  ['linear', 'Linear'],
  ['power', 'Equal power'],
  ['exponential', 'Exponential'],
];
const REHEARSALS = [
  ['in', 'Lead-in'],
  ['both', 'Splice'],
  ['out', 'Lead-out'],
] as const;
// A close view of a splice is this many of its crossfades wide, but never narrower than this.
const CLOSE_CROSSFADES = 5;
const CLOSEST_SECONDS = 0.05;

interface Props {
  edit: Edit;
  number: number;
}

function Heading({ edit, number }: Props) {
  const editor = useEditor();
  const { edits } = editor.list.value;
  const row = alongside(edit, edits);
  const [before, after, afterNext] = [-1, 1, 2].map((step) => row[row.indexOf(edit) + step]);
  const choose = (other?: Edit) => {
    editor.chosenEdit.publish(other);
    if (other) editor.timeline.centre(other.at);
  };
  const moveBefore = (other?: Edit) =>
    void editor.act('edit_move', { edit: number, before: other && editor.numberOf(other) });
  const closeSeconds = Math.max((CLOSE_CROSSFADES * edit.crossfade) / MS_A_SECOND, CLOSEST_SECONDS);
  return (
    <div class="button-row">
      <IconButton
        icon="previous"
        label="Previous edit"
        disabled={number === 1}
        onClick={() => choose(edits[number - 2])}
      />
      <IconButton
        icon="next"
        label="Next edit"
        disabled={number === edits.length}
        onClick={() => choose(edits[number])}
      />
      <h3>
        Edit {number}{' '}
        <small>
          {edit.source} · {edit.tracks > 1 ? 'tracks' : 'track'} {formatTracks(edit)} · at{' '}
          {clockTime(edit.at, 3)}
        </small>
      </h3>
      <div>
        <button onClick={() => editor.timeline.centre(edit.at, closeSeconds)}>Zoom to it</button>
        <button disabled={!before} onClick={() => moveBefore(before)}>
          Move earlier
        </button>
        <button disabled={!after} onClick={() => moveBefore(afterNext)}>
          Move later
        </button>
        <button onClick={() => void editor.act('edit_remove', { edit: number })}>Remove</button>
      </div>
    </div>
  );
}

function Fades({ edit, number }: Props) {
  const editor = useEditor();
  const set = (change: Omit<Fields<'edit_splice'>, 'edit'>) =>
    void editor.act('edit_splice', { edit: number, ...change });
  const length = (name: 'crossfade' | 'return' | 'fade_out', caption: string) => (
    <Field caption={caption}>
      <DurationField
        label={caption}
        unit="ms"
        seconds={edit[name] / MS_A_SECOND}
        onSet={(seconds) => set({ [name]: seconds * MS_A_SECOND })}
      />
    </Field>
  );
  const setOffset = (text: string) => {
    const offset = Number(text.replace(/\s|db/gi, '').replace('\u2212', '-').replace(',', '.'));
    if (!Number.isFinite(offset)) throw new Error(`Offset cannot be “${text}”; it takes dB`);
    set({ offset });
  };
  return (
    <div class="form">
      {length('crossfade', 'Crossfade')}
      <Field caption="Law" isWide>
        <Menu label="Law" options={LAWS} chosen={edit.law} onChoose={(law) => set({ law })} />
      </Field>
      <Field caption="Offset">
        <TextField aria-label="Offset" text={`${signed(edit.offset, 1)} dB`} onCommit={setOffset} />
      </Field>
      {length('return', 'Return')}
      {length('fade_out', 'Fade out')}
      <Field caption="Gap before">
        <DurationField
          label="Gap"
          unit="s"
          seconds={gapBefore(edit, editor.list.value.edits)}
          onSet={(gap) => set({ gap })}
        />
      </Field>
    </div>
  );
}

/** A splice has two sides: the end of the edit before, and the start of this one. */
function Trims({ edit }: Props) {
  const editor = useEditor();
  const { rateHz } = editor;
  const [step, setStep] = useState(0.01);
  const row = alongside(edit, editor.list.value.edits);
  const before = row.filter(({ at }) => at < edit.at).at(-1);
  const point = (caption: string, trimmed: Edit, end: 'in' | 'out') => {
    const seconds = end === 'in' ? trimmed.from : trimmed.to;
    const trim = (by: number) =>
      void editor.act('edit_trim', { edit: editor.numberOf(trimmed), [end]: by });
    const onCommit = (text: string) => {
      const wanted = parseTime(text, rateHz);
      if (!(wanted >= 0))
        throw new Error(`${caption} cannot be “${text}”; it takes a time in the take`);
      trim(wanted - seconds);
    };
    return (
      <Field caption={caption} isWide>
        <Nudge label={caption} onNudge={(way) => trim(way * step)}>
          <TimeField label={caption} seconds={seconds} onCommit={onCommit} />
        </Nudge>
      </Field>
    );
  };
  const steps: [number, string][] = [
    [1 / rateHz, '1 sample'],
    [0.001, '1 ms'],
    [0.01, '10 ms'],
    [0.1, '100 ms'],
    [1, '1 s'],
  ];
  return (
    <div class="form">
      {before && point('Out of the edit before', before, 'out')}
      {point('In of this edit', edit, 'in')}
      {point('Out of this edit', edit, 'out')}
      <Field caption="Nudge by">
        <Menu label="Nudge by" options={steps} chosen={step} onChoose={setStep} />
      </Field>
    </div>
  );
}

export function SplicePanel() {
  const editor = useEditor();
  const { edits } = useWatched(editor.list);
  const edit = useWatched(editor.chosenEdit);
  if (!edit) {
    return (
      <div class="empty">
        <p>
          Press an edit on a track to work on its splice.
          {edits[0] && (
            <button onClick={() => editor.chosenEdit.publish(edits[0])}>Choose the first</button>
          )}
        </p>
      </div>
    );
  }
  const props = { edit, number: editor.numberOf(edit) };
  return (
    <div class="splice-panel">
      <Heading {...props} />
      <div class="form">
        <Field caption="Rehearse" isWide>
          {REHEARSALS.map(([part, title]) => (
            <button
              aria-label={`Rehearse the ${title.toLowerCase()}`}
              onClick={() => void editor.act('rehearse', { edit: props.number, part })}
            >
              {title}
            </button>
          ))}
        </Field>
        <Setting name="preroll" caption="Pre-roll" />
        <Setting name="postroll" caption="Post-roll" />
      </div>
      <Fades {...props} />
      <Trims {...props} />
    </div>
  );
}
