import { useChanges } from '../../desk/hooks';
import type { Target } from '../../desk/target';
import { LevelAxis } from '../../displays/axes';
import { Display } from '../../displays/Display';
import { fillTo, ink, rule, stroke, write, type Pen } from '../../displays/pen';
import type { Size } from '../../displays/size';
import type { Point } from '../../numbers';

const FALL_DB = 60;
const AXIS = new LevelAxis(-FALL_DB, 6, 12);
const MARGIN_PX = 34;
const LABEL_INSET_PX = 9;
// The time axis takes the first that will hold the decay, so it stands still while a knob turns.
const SPANS_S = [1, 2, 4, 8, 20, 40];
const DIVISIONS = 4;

/** Each echo's time in seconds, and its level before damping. */
function echoesOf(effect: Target): Point[] {
  const timeS = effect.control('echo.time').units / 1000;
  const feedback = effect.control('echo.feedback').units;
  const echoes: Point[] = [];
  for (let gain = 1; 20 * Math.log10(gain) > -FALL_DB; gain *= feedback) {
    echoes.push([(echoes.length + 1) * timeS, 20 * Math.log10(gain)]);
  }
  return echoes;
}

function tailOf(effect: Target): Point[] {
  const startS = effect.control('reverb.predelay').units / 1000;
  return [
    [startS, -FALL_DB],
    [startS, 0],
    [startS + effect.control('reverb.decay').units, -FALL_DB],
  ];
}

/** How the settings have a click die away. It is not a measurement. */
export function DecayGraph({ effect }: { effect: Target }) {
  useChanges(effect.controlsIn('effect', 'echo', 'reverb'));
  const type = effect.control('type').word;
  const echoes = type === 'echo' ? echoesOf(effect) : [];
  const tail = type === 'reverb' ? tailOf(effect) : [];
  const isPingPong = type === 'echo' && effect.control('echo.pingpong').isOn;
  const [lastS = 0] = [...echoes, ...tail].at(-1) ?? [];
  const spanS = SPANS_S.find((each) => each > lastS) ?? SPANS_S.at(-1)!;

  const paint = (pen: Pen, size: Size) => {
    const xOf = (seconds: number) => MARGIN_PX + (seconds / spanS) * (size.width - MARGIN_PX);
    const place = ([seconds, levelDb]: Point): Point => [
      xOf(seconds),
      AXIS.y(levelDb, size.height),
    ];
    AXIS.paintGrid(pen, size);
    fillTo(pen, tail.map(place), size.height, ink('accent', 0.16));
    stroke(pen, tail.map(place), ink('accent'), 2);
    echoes.map(place).forEach(([x, y], index) => {
      const colour = isPingPong && index % 2 === 1 ? 'even' : 'odd';
      stroke(
        pen,
        [
          [x, size.height],
          [x, y],
        ],
        ink(colour),
        2,
      );
    });
    for (let division = 0; division < DIVISIONS; division++) {
      const seconds = (division * spanS) / DIVISIONS;
      rule(pen, [xOf(seconds), 0], [xOf(seconds), size.height], ink('edge', 0.4));
      write(pen, `${seconds} s`, [xOf(seconds) + 4, LABEL_INSET_PX], 'left');
    }
  };
  return (
    <div class="graph">
      <Display label={`${effect.plainTitle}’s decay`} paint={paint} />
    </div>
  );
}
