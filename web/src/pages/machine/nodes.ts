// What each node of a schedule does.
import type { Schedule, Send } from '../../wire/requests';

export const TOP_COUNT = 70;

export type Parity = 'odd' | 'even';

const isParity = (address?: string): address is Parity => address === 'odd' || address === 'even';

const destinationOf = ({ sends }: Schedule, node: string) =>
  sends.find(({ from }) => from === node)?.to;

/** Only a channel broadcasts. */
export function isChannelNode(schedule: Schedule, node: string): boolean {
  return isParity(destinationOf(schedule, node));
}

/** An odd mix node sends to its even mate, which sends nothing. */
export function parityOf(schedule: Schedule, node: string): Parity {
  const destination = destinationOf(schedule, node);
  if (isParity(destination)) return destination;
  return destination === undefined ? 'even' : 'odd';
}

/**
 * "7" for a channel, "A2" for an aux, "mL" for the monitor's left, "MR" for the master's right, and
 * "RL" for its rear left.
 */
export function shortName(node: string): string {
  const [kind, part = '', side = ''] = node.replace(/^line\.\d+\./, '').split('.');
  if (kind === 'ch') return part;
  if (kind === 'aux') return `A${part}`;
  if (part === 'rear') return `R${side.charAt(0).toUpperCase()}`;
  return (kind === 'master' ? 'M' : 'm') + part.charAt(0).toUpperCase();
}

export function receiversOf(schedule: Schedule, { to }: Send): string[] {
  if (!isParity(to)) return [to];
  return schedule.nodes.filter(
    (node) => !isChannelNode(schedule, node) && parityOf(schedule, node) === to,
  );
}

export function sendsAt({ sends }: Schedule, count: number): Send[] {
  return sends.filter(({ counter }) => counter === count);
}

export function narrate(schedule: Schedule, count: number): string {
  const [send] = sendsAt(schedule, count);
  if (count === TOP_COUNT) return 'Node one starts the period';
  if (!send) return 'The bus is idle';
  return isParity(send.to)
    ? `Channel ${shortName(send.from)} broadcasts its packet to the ${send.to} mix nodes`
    : 'Each odd mix node sends its sum to its even mate';
}
