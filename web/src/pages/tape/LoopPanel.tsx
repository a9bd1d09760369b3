import { Choice, Stepped } from '../../controls/Choice';
import { Knob } from '../../controls/Knob';
import { useControl, useWatched } from '../../desk/hooks';
import { useEditor } from './editor';
import { Field, PointField } from './fields';
import { RANGE, stretchOf } from './points';

export function LoopPanel() {
  const editor = useEditor();
  const hasRange = !!stretchOf(useWatched(editor.list).points, RANGE);
  const wrap = useControl(editor.control('loop.wrap'));
  const repeat = useControl(editor.control('repeat'));
  const knob = (name: string, isInUse = true) => (
    <div data-on={isInUse}>
      <Knob control={editor.control(name)} />
    </div>
  );
  return (
    <div class="loop-panel">
      <div class="form">
        <PointField name="loop_from" />
        <PointField name="loop_to" />
        <button
          disabled={!hasRange}
          onClick={() => void editor.act('points', { loop_from: 'in', loop_to: 'out' })}
        >
          Use in and out
        </button>
      </div>
      <div class="form">
        <Field caption="At the loop’s wrap" isWide>
          <Stepped control={wrap} />
        </Field>
        <Field caption="At the tape’s end" isWide>
          <Choice
            label={repeat.label}
            options={[
              [1, 'Go round'],
              [0, 'Stop'],
            ]}
            chosen={repeat.value}
            onChoose={(value) => repeat.set(value)}
          />
        </Field>
      </div>
      <div class="knobs">
        {knob('loop.crossfade', wrap.word === 'crossfade')}
        {knob('loop.pause', wrap.word === 'pause')}
        {knob('loop.fadein')}
        {knob('loop.fadeout')}
      </div>
    </div>
  );
}
