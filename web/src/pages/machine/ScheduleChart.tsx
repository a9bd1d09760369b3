import { Display } from '../../displays/Display';
import { dot, ink, rule, write, type Pen } from '../../displays/pen';
import type { Size } from '../../displays/size';
import type { Schedule } from '../../wire/requests';
import { TOP_COUNT, isChannelNode, parityOf, receiversOf, shortName } from './nodes';

const MARGIN_PX = { left: 30, right: 8, top: 26, bottom: 10 };
const COUNTS_A_LINE = 10;
const LABEL_PX = 22;

/** Nodes across and the counter down. Each send is a line, from its sender past its receivers. */
export function ScheduleChart({ schedule, count }: { schedule: Schedule; count: number }) {
  const { nodes, sends } = schedule;
  const paint = (pen: Pen, { width, height }: Size) => {
    const nodePx = (width - MARGIN_PX.left - MARGIN_PX.right) / nodes.length;
    const countPx = (height - MARGIN_PX.top - MARGIN_PX.bottom) / TOP_COUNT;
    const xOf = (node: string) => MARGIN_PX.left + (nodes.indexOf(node) + 0.5) * nodePx;
    const yOf = (counter: number) =>
      Math.floor(MARGIN_PX.top + (TOP_COUNT - counter) * countPx) + 0.5;

    for (let counter = 0; counter <= TOP_COUNT; counter += COUNTS_A_LINE) {
      rule(pen, [MARGIN_PX.left, yOf(counter)], [width, yOf(counter)], ink('grid'));
      write(pen, `${counter}`, [MARGIN_PX.left - 8, yOf(counter)], 'right');
    }
    let freeX = 0;
    for (const node of nodes) {
      // A bus's two nodes share a label.
      const isMate = !isChannelNode(schedule, node) && parityOf(schedule, node) === 'even';
      const x = xOf(node) + (isChannelNode(schedule, node) ? 0 : nodePx / 2);
      if (isMate || x < freeX) continue;
      write(pen, shortName(node), [x, MARGIN_PX.top / 2], 'center');
      freeX = x + LABEL_PX;
    }

    pen.fillStyle = ink('text', 0.14);
    pen.fillRect(MARGIN_PX.left, yOf(count) - countPx, width, 2 * countPx);
    const radiusPx = Math.min(nodePx, countPx) / 2;
    for (const send of sends) {
      const y = yOf(send.counter);
      const colour = send.counter === count ? 'text' : parityOf(schedule, send.from);
      const receivers = receiversOf(schedule, send).map(xOf);
      rule(pen, [xOf(send.from), y], [Math.max(...receivers), y], ink(colour, 0.5));
      dot(pen, [xOf(send.from), y], radiusPx + 1, ink(colour));
      for (const x of receivers) dot(pen, [x, y], radiusPx * 0.8, ink(colour));
    }
  };
  return (
    <div class="graph">
      <Display label={`The ${sends.length} sends of a period`} paint={paint} />
    </div>
  );
}
