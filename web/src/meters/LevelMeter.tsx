import { useRef } from 'preact/hooks';
import type { Control } from '../desk/control';
import { useChanges, useMetering, useWatched } from '../desk/hooks';
import type { Target } from '../desk/target';
import { showShare, useReading } from './reading';
import { SCALES, meterKind, type Scale } from './scales';

const PEAK_HOLD_MS = 1200;

/** Returns what to give each level. A timer ends the hold, since a steady level sends no news. */
function usePeakHold(): (bar: HTMLElement, share: number) => void {
  const hold = useRef({ level: 0, peak: 0, timer: 0 }).current;
  return (bar, share) => {
    const followLevel = () => {
      clearTimeout(hold.timer);
      hold.timer = 0;
      hold.peak = hold.level;
      showShare(bar, '--peak', hold.peak);
    };
    hold.level = share;
    if (share === 0 || share >= hold.peak) followLevel();
    else hold.timer ||= setTimeout(followLevel, PEAK_HOLD_MS);
  };
}

/** A bare bar, of the kind of meter that the user has chosen. */
export function LevelBar({ target, side = 0 }: { target: Target; side?: number }) {
  const kind = useWatched(meterKind);
  const scale: Scale = SCALES[kind];
  const showPeak = usePeakHold();
  const bar = useReading(target.meters(kind)[side]!, (element, levelDbfs) => {
    const share = scale.share(levelDbfs);
    showShare(element, '--level', share);
    showPeak(element, kind === 'peak' ? share : 0);
  });
  const zones = {
    '--amber-at': scale.share(scale.amberDbfs),
    '--red-at': scale.share(scale.redDbfs),
  };
  return <div class="level-bar" ref={bar} style={zones} />;
}

function ClipLamp({ target, clips }: { target: Target; clips: Control[] }) {
  useMetering(clips);
  useChanges([...clips, target.label]);
  const hasClipped = clips.some((clip) => clip.isOn);
  return (
    <button
      class="clip-lamp"
      disabled={!hasClipped}
      aria-hidden={!hasClipped}
      aria-label={`${target.fullTitle} has clipped: clear`}
      title={hasClipped ? 'Clipped. Press to clear' : undefined}
      onClick={() => clips.forEach((clip) => clip.set(0))}
    />
  );
}

/** A bar for each side, with the scale and the clip lamp. */
export function LevelMeter({ target }: { target: Target }) {
  const scale: Scale = SCALES[useWatched(meterKind)];
  const clips = target.meters('clip');
  return (
    <div class="level-meter" data-width={target.width}>
      <ClipLamp target={target} clips={clips} />
      <div class="level-bars">
        {clips.map((_, side) => (
          <LevelBar target={target} side={side} />
        ))}
      </div>
      <div class="level-scale" aria-hidden="true">
        {scale.marks.map(([levelDbfs, text]) => (
          <span style={{ '--at': scale.share(levelDbfs) }}>{text}</span>
        ))}
      </div>
    </div>
  );
}
