import { warn } from '../../desk/notice';
import { Watched } from '../../desk/watched';
import { MARGIN_SHARE, type Timeline } from '../../timeline/timeline';
import type { Connection } from '../../wire/connection';

const MOST_COLUMNS = 4096;
// Rounding a stretch out to whole columns adds one at each end, and one more is for rounding error.
const SPARE_COLUMNS = 3;
const MOST_CELLS = 65536;
const PENDING_MS = 40;
const UNFINISHED_MS = 1000;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Columns that begin on multiples of their width, so that a scroll never changes their shape. */
interface Columns {
  firstSample: number;
  samplesEach: number;
  count: number;
}

/** One track's lowest and highest sample in each column. */
export interface WaveTrace extends Columns {
  peaks: number[];
  edition: number;
  /** When to ask again, if the server had not yet read it all. */
  staleAtMs: number;
}

/** What is drawn: the list as of an edition, or a take. */
export interface Subject {
  widthPx: number;
  tracks: number;
  edition: number;
  source?: string;
}

/** Fetches the waveforms of the tracks that are in view, one request at a time. */
export class Waveforms {
  private readonly traces = new Map<number, Watched<WaveTrace | undefined>>();
  private subject: Subject = { widthPx: 0, tracks: 0, edition: 0 };
  private isFetching = false;

  constructor(
    private readonly connection: Connection,
    private readonly timeline: Timeline,
    private readonly rateHz: number,
  ) {}

  /** Returns a way to stop. */
  follow(subject: Subject): () => void {
    this.subject = subject;
    const timer = setInterval(() => this.fetchSoon(), UNFINISHED_MS / 2);
    const stop = this.timeline.watch(() => this.fetchSoon());
    this.fetchSoon();
    return () => {
      this.subject = { ...subject, tracks: 0 };
      clearInterval(timer);
      stop();
    };
  }

  /** Keeps a track's trace fresh. Returns a way to stop. */
  want(track: number, trace: Watched<WaveTrace | undefined>): () => void {
    this.traces.set(track, trace);
    this.fetchSoon();
    return () => void (this.traces.get(track) === trace && this.traces.delete(track));
  }

  private fetchSoon(): void {
    if (this.isFetching) return;
    this.isFetching = true;
    queueMicrotask(() => void this.catchUp());
  }

  private async catchUp(): Promise<void> {
    for (let stale = this.staleTracks(); stale.length > 0; stale = this.staleTracks()) {
      const columns = this.columns(MARGIN_SHARE);
      const track = Math.min(...stale);
      const most = Math.floor(MOST_CELLS / columns.count);
      await this.fetch(columns, track, Math.min(Math.max(...stale) - track + 1, most));
    }
    this.isFetching = false;
  }

  private columns(marginShare: number): Columns {
    const { from, span } = this.timeline.value;
    const samples = span * this.rateHz;
    const fewestEach = Math.ceil(
      (samples * (1 + 2 * MARGIN_SHARE)) / (MOST_COLUMNS - SPARE_COLUMNS),
    );
    const samplesEach = Math.max(Math.round(samples / this.subject.widthPx), fewestEach);
    const columnAt = (share: number) => ((from + share * span) * this.rateHz) / samplesEach;
    const first = Math.max(Math.floor(columnAt(-marginShare)), 0);
    const count = Math.ceil(columnAt(1 + marginShare)) - first;
    return { firstSample: first * samplesEach, samplesEach, count };
  }

  private staleTracks(): number[] {
    const { widthPx, tracks, edition } = this.subject;
    if (widthPx === 0) return [];
    const view = this.columns(0);
    const endOf = (columns: Columns) => columns.firstSample + columns.count * columns.samplesEach;
    const serves = (trace?: WaveTrace) =>
      trace?.edition === edition &&
      trace.staleAtMs > performance.now() &&
      trace.samplesEach === view.samplesEach &&
      trace.firstSample <= view.firstSample &&
      endOf(trace) >= endOf(view);
    return [...this.traces]
      .filter(([track, trace]) => track <= tracks && !serves(trace.value))
      .map(([track]) => track);
  }

  private async fetch(columns: Columns, track: number, tracks: number): Promise<void> {
    const { edition, source } = this.subject;
    const from = columns.firstSample / this.rateHz;
    const to = from + (columns.count * columns.samplesEach) / this.rateHz;
    const wish = { from, to, columns: columns.count, track, tracks, source };
    const ask = () =>
      this.connection.request('waveform', wish).catch(async (error: unknown) => {
        // Anyone may take tracks off the list while a request about them is on its way.
        const isOvertaken = !source && (await this.connection.request('tape')).edition !== edition;
        if (!isOvertaken) warn(error);
        return { pending: false, peaks: [], whole: true };
      });
    let reply = await ask();
    while (reply.pending) {
      await pause(PENDING_MS);
      if (this.subject.tracks === 0) return;
      reply = await ask();
    }
    const staleAtMs = reply.whole ? Infinity : performance.now() + UNFINISHED_MS;
    for (let index = 0; index < tracks; index++) {
      const peaks = reply.peaks?.[index] ?? [];
      this.traces.get(track + index)?.publish({ ...columns, peaks, edition, staleAtMs });
    }
  }
}
