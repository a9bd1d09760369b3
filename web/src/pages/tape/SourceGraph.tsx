import { useRef, useState } from 'preact/hooks';
import { useWatched } from '../../desk/hooks';
import { Display } from '../../displays/Display';
import { ink, type Pen } from '../../displays/pen';
import { useSize, type Size } from '../../displays/size';
import { clamp } from '../../numbers';
import { useTimelineGestures } from '../../timeline/gestures';
import { paintRuler } from '../../timeline/ruler';
import { Timeline } from '../../timeline/timeline';
import type { Source } from '../../wire/requests';
import { CLOSEST_SAMPLES, useEditor } from './editor';
import { useWaveTrace, useWaveforms } from './useWaveforms';
import type { Waveforms } from './waveforms';
import { paintWave } from './wavePlot';

const MOST_LANES = 4;

export type Range = readonly [from: number, to: number];

interface LaneProps {
  channel: number;
  waveforms: Waveforms;
  timeline: Timeline;
}

function Lane({ channel, waveforms, timeline }: LaneProps) {
  const { rateHz } = useEditor();
  const trace = useWaveTrace(waveforms, channel);
  const paint = (pen: Pen, size: Size) => {
    if (!trace.value) return;
    const wave = { trace: trace.value, timeline, rateHz, colour: ink('accent'), magnification: 1 };
    paintWave(pen, { ...size, top: 0 }, wave);
  };
  return (
    <div>
      <Display label={`The take’s channel ${channel}`} paint={paint} watch={[timeline, trace]} />
    </div>
  );
}

interface Props {
  take: Source;
  /** The first of those to show, and how many. */
  channel: number;
  channels: number;
  range: Range;
  onRange: (range: Range) => void;
}

/** A take's waveform. A drag chooses a range of it, and a click moves the range's nearer end. */
export function SourceGraph({ take, channel, channels, range, onRange }: Props) {
  const { rateHz } = useEditor();
  const closest = CLOSEST_SAMPLES / rateHz;
  const [timeline] = useState(() => new Timeline(Math.max(take.length, closest), closest));
  useWatched(timeline);
  const graph = useRef<HTMLDivElement>(null);
  const { source, tracks } = take;
  const waveforms = useWaveforms(timeline, {
    widthPx: useSize(graph).width,
    source,
    tracks,
    edition: 0,
  });
  const [from, to] = range;
  const gestures = useTimelineGestures(timeline, {
    onClick: (seconds) => onRange(seconds < (from + to) / 2 ? [seconds, to] : [from, seconds]),
    sweep: { isByTouch: true, onMove: (start, end) => onRange([start, end]) },
    doesWheelZoom: true,
  });
  const shareOf = (seconds: number) => clamp(timeline.shareOf(seconds), -0.01, 1.01);
  return (
    <div class="graph source-graph" ref={graph} {...gestures}>
      <div class="source-ruler">
        <Display label="Time in the take" paint={(pen, size) => paintRuler(pen, size, timeline)} />
      </div>
      {Array.from({ length: Math.min(channels, MOST_LANES) }, (_, index) => (
        <Lane channel={channel + index} {...{ waveforms, timeline }} />
      ))}
      <div class="source-range" style={{ '--from': shareOf(from), '--to': shareOf(to) }} />
    </div>
  );
}
