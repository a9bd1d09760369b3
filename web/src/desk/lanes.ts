import { RequestError, type Connection, type Fields } from '../wire/connection';
import type { LaneEntry, Move } from '../wire/requests';

/**
 * Fetches lanes, one request at a time. The server keeps only so many replies for a client, and a
 * scroll or a zoom must not build up a queue of views that have already gone.
 */
export class Lanes {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly connection: Connection) {}

  async of(take: number): Promise<LaneEntry[]> {
    if (take === 0) return [];
    const reply = await unlessDropped(this.connection.request('lanes', { take }));
    return reply?.lanes ?? [];
  }

  /** Gives none if `isWanted` no longer holds when its turn comes. */
  moves(stretch: Fields<'lane'>, isWanted: () => boolean): Promise<Move[]> {
    const moves = this.queue.then(async () => {
      if (!isWanted()) return [];
      const reply = await unlessDropped(this.connection.request('lane', stretch));
      return reply?.moves ?? [];
    });
    this.queue = moves.catch(() => undefined);
    return moves;
  }
}

/** Anyone may drop a take while a request about it is on its way, and that is no error. */
async function unlessDropped<Reply>(reply: Promise<Reply>): Promise<Reply | undefined> {
  try {
    return await reply;
  } catch (error) {
    if (error instanceof RequestError && error.code === 'not_found') return undefined;
    throw error;
  }
}
