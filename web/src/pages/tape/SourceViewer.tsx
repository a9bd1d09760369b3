import { useState } from 'preact/hooks';
import { TextField } from '../../controls/TextField';
import { useWatched } from '../../desk/hooks';
import { parseTime } from '../../tape/timecode';
import type { Source } from '../../wire/requests';
import { useEditor } from './editor';
import { DurationField, Field, TimeField, TracksField } from './fields';
import { RANGE, stretchOf } from './points';
import { SourceGraph, type Range } from './SourceGraph';

/** One take, a range of it, and the ways to lay that on the tape. */
export function SourceViewer({ take }: { take: Source }) {
  const editor = useEditor();
  const { source, length } = take;
  const { points } = useWatched(editor.list);
  const onto = useWatched(editor.chosenTracks);
  const [[from, to], setRange] = useState<Range>([0, length]);
  const [typedChannel, setChannel] = useState<number>();
  const [gap, setGap] = useState(0);

  // A take that has the chosen track gives its own channel of that number.
  const track = onto.track ?? 1;
  const channel = typedChannel ?? (track <= take.tracks ? track : 1);
  const tracks = Math.min(onto.tracks ?? Infinity, take.tracks - channel + 1);
  const whole = { source, channel, track, tracks };
  const part = { ...whole, from, to };
  const at = points.in === null ? 'here' : 'in';

  const typeEnd = (isStart: boolean) => (text: string) => {
    const seconds = text ? parseTime(text, editor.rateHz) : isStart ? 0 : length;
    const range: Range = isStart ? [seconds, to] : [from, Math.min(seconds, length)];
    if (!(range[0] >= 0 && range[0] < range[1])) {
      throw new Error(
        `The range cannot ${isStart ? 'start' : 'end'} at “${text}”; it takes a time in the take, with its start before its end`,
      );
    }
    setRange(range);
  };
  const typeChannel = (text: string) => {
    const number = text.trim() ? Number(text) : undefined;
    if (
      number !== undefined &&
      !(Number.isInteger(number) && number >= 1 && number <= take.tracks)
    ) {
      throw new Error(`The channel cannot be “${text}”; ${source} has 1 to ${take.tracks}`);
    }
    setChannel(number);
  };

  return (
    <div class="source-viewer" role="group" aria-label="Chosen take">
      <SourceGraph
        take={take}
        channel={channel}
        channels={tracks}
        range={[from, to]}
        onRange={setRange}
      />
      <div class="form">
        <Field caption="From">
          <TimeField label="Take from" seconds={from} onCommit={typeEnd(true)} />
        </Field>
        <Field caption="To">
          <TimeField label="Take to" seconds={to} onCommit={typeEnd(false)} />
        </Field>
        <Field caption="Channel">
          <TextField
            aria-label="First channel"
            inputMode="numeric"
            placeholder={`${channel}`}
            text={`${typedChannel ?? ''}`}
            onCommit={typeChannel}
          />
        </Field>
        <TracksField caption="Tracks" />
        <Field caption="Gap">
          <DurationField label="Gap to append" unit="s" seconds={gap} onSet={setGap} />
        </Field>
      </div>
      <div class="button-row">
        <button
          title="Put the range at the end. After a gap, it gets a marker"
          onClick={() => void editor.act('edit_append', gap > 0 ? { ...part, gap } : part)}
        >
          Append
        </button>
        <button
          title="Put the range at the in point, or else here, and move what follows later"
          onClick={() => void editor.act('edit_insert', { ...part, at, push: true })}
        >
          Insert
        </button>
        <button
          title="Put the range at the in point, or else here, over what is there"
          onClick={() => void editor.act('edit_insert', { ...part, at })}
        >
          Replace
        </button>
        <button
          title="From in to out, play the same moment of this take"
          disabled={!stretchOf(points, RANGE)}
          onClick={() => void editor.act('edit_compile', whole)}
        >
          Compile
        </button>
        <button
          title="Put the range where its Broadcast WAV time stamp says"
          disabled={take.stamp === null}
          onClick={() => void editor.act('edit_insert', { ...part, at: 'stamp' })}
        >
          At stamp
        </button>
        <button
          title="Make the list this whole take, and nothing else"
          onClick={() => void editor.act('edit_load', { source })}
        >
          Load
        </button>
      </div>
    </div>
  );
}
