import type { Schedule } from '../../wire/requests';
import { isChannelNode, parityOf, receiversOf, sendsAt, shortName } from './nodes';

const BOARD_NODES = 16;

/** The nodes on their boards, lit as they send and receive. */
export function NodeLine({ schedule, count }: { schedule: Schedule; count: number }) {
  const sends = sendsAt(schedule, count);
  const receivers = sends.flatMap((send) => receiversOf(schedule, send));
  const doing = (node: string) => {
    if (sends.some(({ from }) => from === node)) return 'send';
    return receivers.includes(node) ? 'receive' : undefined;
  };
  const boards = Array.from(
    { length: Math.ceil(schedule.nodes.length / BOARD_NODES) },
    (_, board) => schedule.nodes.slice(board * BOARD_NODES, (board + 1) * BOARD_NODES),
  );
  return (
    <div class="boards">
      {boards.map((nodes, board) => (
        <div>
          <span class="caption">Board {board + 1}</span>
          <ol aria-label={`Board ${board + 1}`}>
            {nodes.map((node) => (
              <li
                title={node}
                aria-label={node}
                data-parity={parityOf(schedule, node)}
                data-mixes={!isChannelNode(schedule, node)}
                data-doing={doing(node)}
              >
                {shortName(node)}
              </li>
            ))}
          </ol>
        </div>
      ))}
    </div>
  );
}
