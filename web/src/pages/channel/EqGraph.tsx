import { useDrag } from '../../controls/drag';
import { useWheel } from '../../controls/notches';
import { gainDb, type FilterResponse } from '../../desk/filters';
import { useChanges, useResponse } from '../../desk/hooks';
import type { Target } from '../../desk/target';
import {
  AUDIO_TOP_HZ,
  LevelAxis,
  frequencyAt,
  paintFrequencyGrid,
  shareOfFrequency,
} from '../../displays/axes';
import { Display } from '../../displays/Display';
import { fillTo, ink, stroke, trace, type Pen } from '../../displays/pen';
import type { Size } from '../../displays/size';
import { paintSpectra, useSpectra } from '../../displays/spectra';
import { BANDS, bandsOf, isCut, type Band } from './bands';

const GAIN_AXIS = new LevelAxis(-22, 22, 6);
const SPECTRUM_AXIS = new LevelAxis(-96, 0, 12);
const CUT_CORNER_DB = -3;
// Where a cut that is off waits, clear of the bands' handles.
const PARKED_DB = -9;
const CURVE_POINTS = 320;

function paintResponse(pen: Pen, { width, height }: Size, response: FilterResponse): void {
  const curveOf = (filters: FilterResponse['filters'], taps?: number[]) =>
    trace(CURVE_POINTS, (share) => [
      share * width,
      GAIN_AXIS.y(gainDb({ ...response, filters, taps }, frequencyAt(share)), height),
    ]);
  const flatY = GAIN_AXIS.y(0, height);
  BANDS.forEach((band, index) => {
    fillTo(pen, curveOf(response.filters.slice(index, index + 1)), flatY, ink(band.ink, 0.22));
  });
  if (response.taps) fillTo(pen, curveOf([], response.taps), flatY, ink('insert', 0.22));
  stroke(pen, curveOf(response.filters, response.taps), ink('text'), 2);
}

interface Props {
  strip: Target;
  onTouch: (bandName: string) => void;
}

/** For pointers alone: the knobs below do the same for keyboards and screen readers. */
function Handle({ strip, onTouch, band }: Props & { band: Band }) {
  const own = (part: string) => strip.control(`${band.name}.${part}`);
  const freq = own('freq');
  const gain = isCut(band) ? undefined : own('gain');
  const on = strip.control(`${band.section}.on`);
  const dragged = gain ? [freq, gain] : [freq];
  useChanges([...dragged, on]);

  const dragHandlers = useDrag({
    controls: dragged,
    axis: 'both',
    begin: (handle) => {
      onTouch(band.name);
      const { width, height } = handle.parentElement!.getBoundingClientRect();
      let share = shareOfFrequency(freq.units);
      let levelDb = gain?.units ?? 0;
      return (rightPx, upPx) => {
        share += rightPx / width;
        levelDb += (upPx / height) * GAIN_AXIS.spanDb;
        freq.setUnits(frequencyAt(share));
        if (gain) gain.setUnits(Number(levelDb.toFixed(1)));
        else on.set(1);
      };
    },
    reset: () => (gain ?? on).reset(),
  });

  return (
    <div
      class="handle"
      aria-hidden="true"
      data-section={band.name}
      data-on={on.isOn}
      data-reading={dragged.map((control) => control.text).join(', ')}
      style={{
        '--lit': `var(--${band.ink})`,
        '--x': shareOfFrequency(freq.units),
        '--y': GAIN_AXIS.share(gain?.units ?? (on.isOn ? CUT_CORNER_DB : PARKED_DB)),
      }}
      {...dragHandlers}
      onWheel={useWheel(gain ? own('q') : freq)}
    >
      {band.mark}
    </div>
  );
}

/** The response that the engine really has, over the live spectrum if it is a channel's. */
export function EqGraph({ strip, onTouch }: Props) {
  const response = useResponse(strip);
  const spectra = useSpectra(strip.isBus ? undefined : strip.name, 1);
  const paintSpectrum = (pen: Pen, size: Size) => {
    paintFrequencyGrid(pen, size, AUDIO_TOP_HZ);
    GAIN_AXIS.paintGrid(pen, size);
    paintSpectra(pen, size, spectra.value, SPECTRUM_AXIS, 0.4);
  };
  return (
    <div class="graph eq-graph">
      <Display
        label={strip.isBus ? 'The grid' : 'The channel’s spectrum'}
        paint={paintSpectrum}
        watch={[spectra]}
      />
      <Display
        label="The filters’ response"
        paint={(pen, size) => paintResponse(pen, size, response)}
      />
      {bandsOf(strip).map((band) => (
        <Handle strip={strip} onTouch={onTouch} band={band} />
      ))}
    </div>
  );
}
