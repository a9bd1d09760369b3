import { useRef } from 'preact/hooks';
import { ModeMenu } from '../../controls/ModeMenu';
import type { Control } from '../../desk/control';
import { useColour, useControl, useDesk, useWatched } from '../../desk/hooks';
import { Display } from '../../displays/Display';
import { inkNameOf, type Pen } from '../../displays/pen';
import { useSize, type Size } from '../../displays/size';
import { useTimelineGestures } from '../../timeline/gestures';
import { paintTimeGrid } from '../../timeline/ruler';
import type { Timeline } from '../../timeline/timeline';
import { capitalised, counted } from '../../wire/values';
import { paintLane } from './plots';
import type { Lane } from './useLanes';
import { useLaneTrace } from './useLaneTrace';

/** On its own, so that a control that is playing does not have its lane painted again. */
function PresentValue({ control }: { control: Control }) {
  return <span class="present">{useControl(control).text}</span>;
}

function LaneGraph({ lane, timeline }: { lane: Lane; timeline: Timeline }) {
  const desk = useDesk();
  const { control } = lane;
  const graph = useRef<HTMLDivElement>(null);
  const trace = useLaneTrace(lane, timeline, useSize(graph).width);
  const isComparing = useControl(desk.the('automation').control('compare')).isOn;
  const colour = inkNameOf(useColour(control.target));
  const paint = (pen: Pen, size: Size) => {
    paintTimeGrid(pen, size, timeline);
    if (!trace.value) return;
    paintLane(pen, size, { control, trace: trace.value, timeline, colour, isComparing });
  };
  const gestures = useTimelineGestures(timeline, {
    onClick: (seconds) => desk.tape.locate(seconds),
  });
  return (
    <div class="graph lane-graph" ref={graph} {...gestures}>
      <Display
        label={`${control.label}: ${counted(lane.moves, 'move')}`}
        paint={paint}
        watch={[timeline, trace]}
      />
    </div>
  );
}

/** Its name in words, with the capitals that its section's title has: "EQ low gain". */
function captionOf({ target, parameter: { name, section } }: Control): string {
  const title = target.sectionTitle(section);
  const spell = (word: string) => (word === title.toLowerCase() ? title : word);
  return capitalised(name.split('.').map(spell).join(' '));
}

export function LaneRow({ lane, timeline }: { lane: Lane; timeline: Timeline }) {
  const { target, label } = lane.control;
  const name = useWatched(target.label);
  return (
    <div class="lane" role="group" aria-label={`${label} lane`}>
      <div class="lane-head" data-colour={useColour(target)} title={label}>
        <bdi>
          {name && target.kind === 'ch' && <small>{target.number} </small>}
          {target.title}
        </bdi>
        <ModeMenu target={target} />
        <span class="caption">{captionOf(lane.control)}</span>
        <PresentValue control={lane.control} />
      </div>
      <LaneGraph lane={lane} timeline={timeline} />
    </div>
  );
}
