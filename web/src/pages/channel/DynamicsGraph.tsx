import { useDrag } from '../../controls/drag';
import { useWheel } from '../../controls/notches';
import { useChanges, useMetering } from '../../desk/hooks';
import type { Target } from '../../desk/target';
import { LevelAxis } from '../../displays/axes';
import { Display } from '../../displays/Display';
import { dot, fillTo, ink, rule, stroke, trace, type Pen } from '../../displays/pen';
import type { Size } from '../../displays/size';
import type { Dynamics } from '../../meters/ReductionMeter';
import type { Point } from '../../numbers';
import { compGainDb, gateGainDb } from './transfer';

const CURVE_POINTS = 200;
const LEVEL_DOT_PX = 4.5;

const SECTIONS = {
  gate: { axis: new LevelAxis(-96, 6, 20), gainDb: gateGainDb },
  comp: { axis: new LevelAxis(-64, 6, 12), gainDb: compGainDb },
};

/** Level out against level in, with a dot where a channel's signal is now. */
export function DynamicsGraph({ strip, section }: { strip: Target; section: Dynamics }) {
  const { axis, gainDb } = SECTIONS[section];
  const on = strip.control(`${section}.on`);
  const threshold = strip.control(`${section}.threshold`);
  const [input] = strip.meters('input');
  const gain = strip.meters(section)[0]!;
  useChanges(strip.controlsIn(section));
  const meters = input ? [input, gain] : [];
  useMetering(meters);

  const makeupDb = section === 'comp' ? strip.control('comp.makeup').units : 0;
  const outputDb = (inputDb: number) => inputDb + gainDb(strip, inputDb) + makeupDb;
  const place = ({ width, height }: Size, inDb: number, outDb: number): Point => [
    axis.share(inDb) * width,
    axis.y(outDb, height),
  ];

  const paintCurve = (pen: Pen, size: Size) => {
    for (const levelDb of axis.ticksDb) {
      const [x] = place(size, levelDb, levelDb);
      rule(pen, [x, 0], [x, size.height], ink('grid'));
    }
    axis.paintGrid(pen, size);
    rule(pen, [0, size.height], [size.width, 0], ink('edge'));
    const curve = trace(CURVE_POINTS, (share) => {
      const inputDb = axis.bottomDb + share * axis.spanDb;
      return place(size, inputDb, outputDb(inputDb));
    });
    const colour = on.isOn ? section : 'faint';
    fillTo(pen, curve, size.height, ink(colour, 0.12));
    stroke(pen, curve, ink(colour), 2);
  };

  const paintLevel = (pen: Pen, size: Size) => {
    if (!input || input.units < axis.bottomDb) return;
    const appliedDb = on.isOn ? gain.units + makeupDb : 0;
    const [x, y] = place(size, input.units, input.units + appliedDb);
    rule(pen, [x, size.height], [x, y], ink('text', 0.35));
    dot(pen, [x, y], LEVEL_DOT_PX, ink('text'));
  };

  const dragHandlers = useDrag({
    controls: [threshold],
    axis: 'x',
    begin: (handle) => {
      const { width } = handle.parentElement!.getBoundingClientRect();
      let levelDb = threshold.units;
      return (rightPx) => {
        levelDb += (rightPx / width) * axis.spanDb;
        threshold.setUnits(Number(levelDb.toFixed(1)));
      };
    },
    reset: () => threshold.reset(),
  });

  return (
    <div class="graph dynamics-graph">
      <Display label={`The ${section} curve`} paint={paintCurve} />
      <Display label={`The level on the ${section} curve`} paint={paintLevel} watch={meters} />
      <div
        class="handle"
        aria-hidden="true"
        data-on={on.isOn}
        data-reading={threshold.text}
        style={{ '--x': axis.share(threshold.units), '--y': axis.share(outputDb(threshold.units)) }}
        {...dragHandlers}
        onWheel={useWheel(threshold)}
      >
        T
      </div>
    </div>
  );
}
