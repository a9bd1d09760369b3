import { useState } from 'preact/hooks';
import { Choice, Stepped } from '../../controls/Choice';
import { Knob } from '../../controls/Knob';
import { Switch } from '../../controls/Switch';
import { useControl } from '../../desk/hooks';
import type { Target } from '../../desk/target';
import { Panel } from '../../shell/Panel';
import { EqGraph } from './EqGraph';
import { bandsOf, controlsOf, isCut, type Band } from './bands';

interface BandProps {
  strip: Target;
  band: Band;
  /** A narrow screen shows this one alone. */
  isChosen: boolean;
}

function BandControls({ strip, band, isChosen }: BandProps) {
  const on = useControl(strip.control(`${band.section}.on`));
  const type = strip.findControl(`${band.name}.type`);
  const knobs = controlsOf(strip, band).filter((control) => control !== on && control !== type);
  return (
    <div
      class="eq-section"
      data-section={band.name}
      data-on={on.isOn}
      aria-current={isChosen}
      style={{ '--lit': `var(--${band.ink})` }}
    >
      <header>
        {isCut(band) ? <Switch control={on}>{band.title}</Switch> : <h3>{band.title}</h3>}
        {type && <Stepped control={type} />}
      </header>
      <div class="knobs">
        {knobs.map((control) => (
          <Knob control={control} />
        ))}
      </div>
    </div>
  );
}

export function EqPanel({ strip }: { strip: Target }) {
  const [chosen, setChosen] = useState('eq.low');
  const bands = bandsOf(strip);
  return (
    <Panel
      title="Equaliser"
      class="eq-panel"
      tools={
        <>
          <Stepped control={strip.control('eq.design')} />
          <Switch control={strip.control('eq.on')}>On</Switch>
        </>
      }
    >
      <EqGraph strip={strip} onTouch={setChosen} />
      <Choice
        label="Filter"
        options={bands.map(({ name, mark }) => [name, mark])}
        chosen={chosen}
        onChoose={setChosen}
      />
      <div class="eq-sections">
        {bands.map((band) => (
          <BandControls strip={strip} band={band} isChosen={band.name === chosen} />
        ))}
      </div>
    </Panel>
  );
}
