import type { Readings } from '../../desk/health';
import { useDesk } from '../../desk/hooks';
import { Panel } from '../../shell/Panel';
import { capitalised } from '../../wire/values';

const UNITS: Record<string, string> = { rate: 'Hz', buffer: 'samples', latency: 'samples' };

export function HealthPanel({ readings }: { readings: Readings }) {
  // The load panel shows the times.
  const { figures } = useDesk().description;
  const faults = figures.filter(({ kind }) => kind === 'fault');
  const facts = figures.filter(({ kind }) => kind === 'fact');
  const stateOf = (name: string) => (readings[name] ? 'bad' : 'good');
  return (
    <Panel title="Health" class="health-panel">
      <dl>
        {[...facts, ...faults].map(({ name, meaning, kind }) => (
          <div title={meaning} data-state={kind === 'fault' ? stateOf(name) : undefined}>
            <dt>{capitalised(name.replaceAll('_', ' '))}</dt>
            <dd>
              {readings[name]?.toLocaleString('en')} <small>{UNITS[name]}</small>
            </dd>
          </div>
        ))}
      </dl>
    </Panel>
  );
}
