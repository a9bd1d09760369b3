import { Menu } from '../../controls/Choice';
import { Knob } from '../../controls/Knob';
import { Switch } from '../../controls/Switch';
import { TextField } from '../../controls/TextField';
import type { Control } from '../../desk/control';
import { useChanges, useControl, useDesk } from '../../desk/hooks';
import type { Target } from '../../desk/target';
import { Panel } from '../../shell/Panel';
import { capitalised } from '../../wire/values';

/** A word, or a series and a number in it: a list of every input could be thousands long. */
function Source({ control }: { control: Control }) {
  const { description, effects } = useDesk();
  const { auxes, channels } = description;
  useChanges(effects.map((effect) => effect.label));
  const { parameter, value, label, target } = useControl(control);
  const returns = parameter.series.find(({ text }) => text === 'fx')!;
  const allSeries = parameter.series
    .filter((each) => each !== returns)
    .map((each) => ({
      ...each,
      count: Math.min(each.count, each.text === 'aux' ? auxes : channels),
    }))
    .filter(({ count }) => count > 0);
  const series = allSeries.find(({ base, count }) => value > base && value <= base + count);
  const options = [
    ...parameter.words.map((word) => [word.value, capitalised(word.text)] as const),
    ...allSeries.map((each) => {
      const start = each.base + (target.number <= each.count ? target.number : 1);
      return [each === series ? value : start, `${capitalised(each.text)} no.`] as const;
    }),
    ...effects.map((effect) => [returns.base + effect.number, effect.fullTitle] as const),
  ];
  const setNumber = (text: string) => {
    const { base, count } = series!;
    const number = Number(text);
    if (!Number.isInteger(number) || number < 1 || number > count) {
      throw new Error(`${label} cannot be number “${text}”; it takes 1 to ${count}`);
    }
    control.set(base + number);
  };
  return (
    <div class="source" title={parameter.meaning}>
      <span class="caption">Source</span>
      <Menu label={label} options={options} chosen={value} onChoose={(it) => control.set(it)} />
      {series && (
        <TextField
          aria-label={`${label} number`}
          inputMode="numeric"
          text={`${value - series.base}`}
          onCommit={setNumber}
        />
      )}
    </div>
  );
}

export function InputPanel({ channel }: { channel: Target }) {
  const partner = channel.number + (channel.number % 2 === 1 ? 1 : -1);
  return (
    <Panel title="Input" class="input-panel">
      <Source control={channel.control('source')} />
      <div class="knobs">
        <Knob control={channel.control('trim')} />
        <Knob control={channel.control('delay')} />
      </div>
      <div class="input-switches">
        <Switch control={channel.control('phase')}>Ø Phase</Switch>
        <Switch control={channel.control('link')}>{`Link to ${partner}`}</Switch>
      </div>
    </Panel>
  );
}
