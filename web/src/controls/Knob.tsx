import type { Control } from '../desk/control';
import { useSlider } from './slider';
import { ValueField } from './ValueField';

const THROW_PX = 220;
const SWEEP_DEGREES = 270;
const RING_RADIUS = 21;

/** Where a control's lit part starts: at zero if it runs both ways from there. */
function originOf(control: Control): number {
  const { law, lowest, highest } = control.parameter;
  return law !== 'fader' && lowest < 0 && highest > 0 ? control.travelOf(0) : 0;
}

const degreesAt = (travel: number) => (travel - 0.5) * SWEEP_DEGREES;

function arc(from: number, to: number): string {
  const point = (travel: number) => {
    const angle = (degreesAt(travel) * Math.PI) / 180;
    return `${RING_RADIUS * Math.sin(angle)} ${-RING_RADIUS * Math.cos(angle)}`;
  };
  const isLong = Number(Math.abs(to - from) * SWEEP_DEGREES > 180);
  const isClockwise = Number(to > from);
  return `M${point(from)}A${RING_RADIUS} ${RING_RADIUS} 0 ${isLong} ${isClockwise} ${point(to)}`;
}

interface Props {
  control: Control;
  /** By default, its row's title. */
  caption?: string;
}

export function Knob({ control, caption = control.parameter.title }: Props) {
  const { slider, field } = useSlider(control, 'both', () => THROW_PX);
  return (
    <div class="knob">
      <span class="caption">{caption}</span>
      <div class="knob-dial" {...slider}>
        <svg viewBox="-24 -24 48 44" aria-hidden="true">
          <path class="knob-ring" d={arc(0, 1)} />
          <path class="knob-lit" d={arc(originOf(control), control.travel)} />
          <circle r="15" />
          <path
            class="knob-pointer"
            d="M0-6V-13"
            transform={`rotate(${degreesAt(control.travel)})`}
          />
        </svg>
      </div>
      <ValueField {...field} />
    </div>
  );
}
