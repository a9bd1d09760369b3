import { Stepped } from '../../controls/Choice';
import { Knob } from '../../controls/Knob';
import { Switch } from '../../controls/Switch';
import { useControl } from '../../desk/hooks';
import type { Target } from '../../desk/target';
import { AUDIO_TOP_HZ, LevelAxis, paintFrequencyGrid } from '../../displays/axes';
import { Display } from '../../displays/Display';
import type { Pen } from '../../displays/pen';
import type { Size } from '../../displays/size';
import { paintSpectra, useSpectra } from '../../displays/spectra';
import { Hearers } from './Hearers';
import { hear, useHearers } from './patching';
import { Unit } from './Unit';

const SPECTRUM_AXIS = new LevelAxis(-100, 0, 20);

/** Besides the level, which all have. */
const KNOBS_OF_KIND: Record<string, string[]> = {
  sine: ['freq'],
  sweep: ['sweep.from', 'sweep.to', 'period'],
  impulse: ['period'],
  burst: ['freq', 'burst', 'period'],
  notes: ['freq', 'period', 'attack', 'decay'],
};

function Spectrum({ channel }: { channel?: Target }) {
  const spectra = useSpectra(channel?.name, 1);
  const paint = (pen: Pen, size: Size) => {
    paintFrequencyGrid(pen, size, AUDIO_TOP_HZ);
    SPECTRUM_AXIS.paintGrid(pen, size);
    paintSpectra(pen, size, spectra.value, SPECTRUM_AXIS, 1);
  };
  return (
    <div class="graph">
      <Display label="The generator’s spectrum" paint={paint} watch={[spectra]} />
      <p class="hint">{channel ? `On ${channel.plainTitle}` : 'It runs once a channel hears it'}</p>
    </div>
  );
}

export function GeneratorPanel({ generator }: { generator: Target }) {
  const kind = useControl(generator.control('kind'));
  const on = useControl(generator.control('on'));
  const hearers = useHearers(generator);
  const knobs = ['level', ...(KNOBS_OF_KIND[kind.word!] ?? [])].map((name) =>
    generator.control(name),
  );
  return (
    <Unit unit={generator} tools={<Switch control={on}>On</Switch>}>
      <div class="unit-kind">
        <Stepped control={kind} />
      </div>
      <Spectrum channel={hearers[0]} />
      <div class="knobs" data-on={on.isOn}>
        {knobs.map((control) => (
          <Knob key={control.name} control={control} />
        ))}
      </div>
      {kind.word === 'notes' && <span class="caption">Notes, in semitones above Freq</span>}
      {kind.word === 'notes' && (
        <div class="knobs notes" data-on={on.isOn}>
          {generator.controlsIn('notes').map((control) => (
            <Knob control={control} />
          ))}
        </div>
      )}
      <Hearers
        unit={generator}
        hearers={hearers}
        verb="Add"
        onAdd={(channel) => hear(generator, channel)}
      />
    </Unit>
  );
}
