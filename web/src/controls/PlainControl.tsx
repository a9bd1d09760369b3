import type { Control } from '../desk/control';
import { Readout } from '../meters/Readout';
import type { Parameter } from '../wire/requests';
import { Menu, Stepped } from './Choice';
import { Knob } from './Knob';
import { Switch } from './Switch';

const hasOnlyWords = ({ lowest, highest }: Parameter) => lowest > highest;
const isToggle = ({ words }: Parameter) => words.map(({ text }) => text).join() === 'false,true';

/** Any control, in the shape that its row calls for. */
export function PlainControl({ control }: { control: Control }) {
  const { parameter } = control;
  const caption = parameter.index > 0 ? `${parameter.title} ${parameter.index}` : parameter.title;
  if (parameter.role === 'meter') {
    return (
      <div class="captioned" title={parameter.meaning}>
        <span class="caption">{caption}</span>
        <span>
          <Readout meter={control} /> {parameter.unit}
        </span>
      </div>
    );
  }
  if (parameter.role === 'trigger') {
    return (
      <button aria-label={control.label} title={parameter.meaning} onClick={() => control.fire()}>
        {caption}
      </button>
    );
  }
  if (isToggle(parameter)) return <Switch control={control}>{caption}</Switch>;
  if (!hasOnlyWords(parameter)) return <Knob control={control} caption={caption} />;
  return (
    <div class="captioned" title={parameter.meaning}>
      <span class="caption">{caption}</span>
      <Stepped control={control} as={Menu} />
    </div>
  );
}
