import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { Menu, Stepped } from '../../controls/Choice';
import { ImportButton } from '../../controls/ImportButton';
import { Switch } from '../../controls/Switch';
import type { Control } from '../../desk/control';
import { useControl, useDesk, useWatched } from '../../desk/hooks';
import { tell } from '../../desk/notice';
import type { Target } from '../../desk/target';
import { Panel } from '../../shell/Panel';
import { useInserts, type Insert } from '../../strips/InsertTags';
import { counted, formatFrequency } from '../../wire/values';
import { readTapFile, type TapFile } from './tapFiles';

function TapsMenu({ control }: { control: Control }) {
  const { taps: library } = useDesk();
  const { value, label } = useControl(control);
  const sets = useWatched(library.sets);
  // Anyone may have loaded a set since the list was last seen.
  useEffect(() => library.refresh(), [library, control, value]);
  const options = sets.map(
    ({ number, name, taps }) =>
      [number, `${name || `Set ${number}`} · ${counted(taps, 'tap')}`] as const,
  );
  return (
    <div class="wide" onPointerEnter={() => library.refresh()} onFocusIn={() => library.refresh()}>
      <Menu
        label={label}
        options={[[0, 'No taps'], ...options]}
        chosen={value}
        onChoose={(number) => control.set(number)}
      />
    </div>
  );
}

export function InsertsPanel({ channel }: { channel: Target }) {
  const { connection, description } = useDesk();
  const inserts = useInserts(channel);
  const load = async ({ file, text, rateHz = description.rate }: TapFile) => {
    const { name } = channel.control('fir.taps');
    await connection.request('set', { name, file, text }, { isInBackground: true });
    const rates = [rateHz, description.rate].map(formatFrequency);
    const caution = `. It was made for ${rates[0]}, and runs unconverted at ${rates[1]}`;
    tell(`Loaded ${file} into ${channel.title}${rateHz === description.rate ? '' : caution}`);
  };
  const slot = (insert: Insert, title: string, controls: ComponentChildren) => (
    <div class="insert" data-on={inserts.has(insert)}>
      <h3>{title}</h3>
      {controls}
    </div>
  );
  return (
    <Panel title="Inserts" class="inserts-panel">
      <div class="inserts">
        {slot(
          'fir',
          'Transversal filter',
          <>
            <TapsMenu control={channel.control('fir.taps')} />
            <ImportButton label="Import taps" read={readTapFile} onImport={load} isSingle />
            <Switch control={channel.control('fir.on')}>On</Switch>
          </>,
        )}
        {slot(
          'word',
          'Word length',
          <>
            <div class="wide">
              <Stepped control={channel.control('word.bits')} as={Menu} />
            </div>
            <div class="wide">
              <Stepped control={channel.control('word.mode')} />
            </div>
          </>,
        )}
        {slot(
          'compander',
          'Compander',
          <>
            <div class="wide">
              <Stepped control={channel.control('compander.system')} as={Menu} />
            </div>
            <Stepped
              control={channel.control('compander.passes')}
              as={Menu}
              wording={(text) => counted(Number(text), 'pass', 'passes')}
            />
            <Switch control={channel.control('compander.emphasis')}>Emphasis</Switch>
          </>,
        )}
      </div>
    </Panel>
  );
}
