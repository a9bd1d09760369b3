import { useCallback, useMemo, useState } from 'preact/hooks';
import { useWatched } from '../../desk/hooks';
import { Scroller } from '../../displays/Scroller';
import { clockTime } from '../../tape/timecode';
import type { Edit } from '../../wire/requests';
import { useEditor } from './editor';
import { formatTracks } from './edits';
import { DurationField, Field, Nudge, PointField, TracksField } from './fields';

const LEAST_ROW_PX = 32;
const DECIMALS = 3;

function EditRow({ edit, number }: { edit: Edit; number: number }) {
  const { chosenEdit, timeline, panel } = useEditor();
  const choose = () => {
    chosenEdit.publish(edit);
    timeline.centre(edit.at);
  };
  return (
    <button
      class="edit-row"
      aria-label={`Edit ${number}`}
      aria-pressed={useWatched(chosenEdit) === edit}
      onClick={choose}
      onDblClick={() => panel.publish('Splice')}
    >
      <span>{number}</span>
      <bdi>{edit.source}</bdi>
      <span>{formatTracks(edit)}</span>
      <span>{clockTime(edit.at, DECIMALS)}</span>
      <span>{clockTime(edit.from, DECIMALS)}</span>
      <span>{clockTime(edit.to - edit.from, DECIMALS)}</span>
    </button>
  );
}

function Slip() {
  const editor = useEditor();
  const [seconds, setSeconds] = useState(0.01);
  const slip = (way: number) =>
    void editor.act('edit_slip', { by: way * seconds, ...editor.chosenTracks.value });
  return (
    <Field caption="Slip by" isWide>
      <Nudge label="Slip the tracks" onNudge={slip}>
        <DurationField label="The slip" seconds={seconds} unit="ms" onSet={setSeconds} />
      </Nudge>
    </Field>
  );
}

export function EditsPanel() {
  const editor = useEditor();
  const { edits } = useWatched(editor.list);
  const index = edits.indexOf(useWatched(editor.chosenEdit)!);
  const destination = useMemo(() => (index < 0 ? undefined : { index, through: index }), [index]);
  const row = useCallback((at: number) => <EditRow edit={edits[at]!} number={at + 1} />, [edits]);
  return (
    <div class="sides edits-panel">
      <div class="form">
        <PointField name="in" />
        <PointField name="out" />
        <TracksField caption="Tracks" />
        <Slip />
      </div>
      <div class="table">
        <div class="edit-row table-head" aria-hidden="true">
          {['No.', 'Take', 'Tracks', 'At', 'From', 'Length'].map((title) => (
            <span>{title}</span>
          ))}
        </div>
        {edits.length === 0 ? (
          <p class="empty">The list has no edits.</p>
        ) : (
          <Scroller
            class="list"
            label="Edits of the list"
            axis="y"
            count={edits.length}
            leastItemPx={LEAST_ROW_PX}
            mostStretch={1.2}
            item={row}
            destination={destination}
          />
        )}
      </div>
    </div>
  );
}
