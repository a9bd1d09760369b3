import { useControl } from '../desk/hooks';
import type { Target } from '../desk/target';
import { showShare, useReading } from './reading';

export type Dynamics = 'gate' | 'comp';

const FULL_SCALE_DB = { gate: 60, comp: 20 };

/** How far the gate or the compressor is changing the gain. */
export function ReductionMeter({ strip, section }: { strip: Target; section: Dynamics }) {
  const { isOn } = useControl(strip.control(`${section}.on`));
  const bar = useReading(strip.meters(section)[0]!, (element, gainDb) => {
    const share = Number.isFinite(gainDb) ? Math.abs(gainDb) / FULL_SCALE_DB[section] : 0;
    // The root gives the first few decibels, which matter most, more of the bar.
    showShare(element, '--level', Math.sqrt(Math.min(share, 1)));
  });
  return (
    <div class="reduction" data-section={section} data-on={isOn} aria-hidden="true">
      {section.charAt(0)}
      <div ref={bar} />
    </div>
  );
}
