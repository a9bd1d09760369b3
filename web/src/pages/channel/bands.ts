import type { Control } from '../../desk/control';
import type { Target } from '../../desk/target';

/** A cut, or a band of the EQ. */
export interface Band {
  name: string;
  /** Those of its rows. */
  section: string;
  index: number;
  title: string;
  mark: string;
  ink: string;
}

/** In the order of a FilterResponse. */
export const BANDS: Band[] = [
  { name: 'lowcut', section: 'lowcut', index: 0, title: 'Low cut', mark: 'LC', ink: 'dim' },
  { name: 'highcut', section: 'highcut', index: 0, title: 'High cut', mark: 'HC', ink: 'dim' },
  { name: 'eq.low', section: 'eq', index: 1, title: 'Low', mark: 'L', ink: 'orange' },
  { name: 'eq.mid1', section: 'eq', index: 2, title: 'Mid 1', mark: '1', ink: 'green' },
  { name: 'eq.mid2', section: 'eq', index: 3, title: 'Mid 2', mark: '2', ink: 'blue' },
  { name: 'eq.high', section: 'eq', index: 4, title: 'High', mark: 'H', ink: 'pink' },
];

export const isCut = ({ section }: Band) => section !== 'eq';

export function controlsOf(strip: Target, band: Band): Control[] {
  return strip.controlsWhere((row) => row.section === band.section && row.index === band.index);
}

export function bandsOf(strip: Target): Band[] {
  return BANDS.filter((band) => controlsOf(strip, band).length > 0);
}
