import type { Connection } from '../wire/connection';
import type { Filter } from '../wire/requests';
import { warn } from './notice';
import type { Target } from './target';
import { Watched } from './watched';

const MOST_STRIPS_A_REQUEST = 256;
// In turns a sample: just short of half the rate, where the tangent is infinite.
const HIGHEST_TURNS = 0.4999;

/** The sections whose controls shape a strip's filters. */
export const FILTER_SECTIONS = ['lowcut', 'highcut', 'eq'];

/** A strip's low cut, high cut and four bands, as the engine runs them. A bus's cuts are flat. */
export interface FilterResponse {
  rateHz: number;
  filters: Filter[];
  /** Of its transversal filter, if that is in. */
  taps?: number[];
}

/** The squared magnitude of the sum of taps[n] z^n on the unit circle, by Horner's rule. */
function powerOfTaps(taps: number[], radians: number): number {
  const [cosine, sine] = [Math.cos(radians), Math.sin(radians)];
  let real = 0;
  let imaginary = 0;
  for (const tap of taps) {
    const turned = real * cosine - imaginary * sine;
    imaginary = real * sine + imaginary * cosine;
    real = turned + tap;
  }
  return real ** 2 + imaginary ** 2;
}

/** With s = j tan(π f / rate) / tuning: direct + (band s + low) / (s² + damping s + 1). */
export function gainDb({ rateHz, filters, taps }: FilterResponse, freqHz: number): number {
  const turns = Math.min(freqHz / rateHz, HIGHEST_TURNS);
  const warped = Math.tan(Math.PI * turns);
  let power = taps ? powerOfTaps(taps, 2 * Math.PI * turns) : 1;
  for (const [tuning, damping, direct, band, low] of filters) {
    const omega = warped / tuning;
    const real = 1 - omega * omega;
    const imaginary = damping * omega;
    const above = (direct * real + low) ** 2 + (direct * imaginary + band * omega) ** 2;
    power *= above / (real ** 2 + imaginary ** 2);
  }
  return 10 * Math.log10(power);
}

/** Fetches responses, one request at a time, so that a drag cannot build up a queue. */
export class Filters {
  private readonly responses = new Map<Target, Watched<FilterResponse>>();
  private readonly stale = new Set<Target>();
  private isFetching = false;

  constructor(private readonly connection: Connection) {}

  of(strip: Target): Watched<FilterResponse> {
    const response =
      this.responses.get(strip) ??
      new Watched<FilterResponse>({ rateHz: strip.description.rate, filters: [] });
    this.responses.set(strip, response);
    return response;
  }

  refresh(strip: Target): void {
    this.stale.add(strip);
    if (this.isFetching) return;
    this.isFetching = true;
    queueMicrotask(() => void this.fetchStale().catch(warn));
  }

  private async fetchStale(): Promise<void> {
    try {
      while (this.stale.size > 0) {
        const batch = [...this.stale].slice(0, MOST_STRIPS_A_REQUEST);
        batch.forEach((strip) => this.stale.delete(strip));
        const channels = batch.map((strip) => strip.name);
        const reply = await this.connection.request('filters', { channels });
        reply.filters.forEach((filters, index) => {
          this.of(batch[index]!).publish({ rateHz: reply.rate, filters });
        });
      }
    } finally {
      this.isFetching = false;
    }
  }
}
