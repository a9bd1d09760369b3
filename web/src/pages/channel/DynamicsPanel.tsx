import { Stepped } from '../../controls/Choice';
import { Knob } from '../../controls/Knob';
import { Switch } from '../../controls/Switch';
import { useControl } from '../../desk/hooks';
import type { Target } from '../../desk/target';
import { Readout } from '../../meters/Readout';
import { ReductionMeter, type Dynamics } from '../../meters/ReductionMeter';
import { Panel } from '../../shell/Panel';
import { DynamicsGraph } from './DynamicsGraph';

export function DynamicsPanel({ strip, section }: { strip: Target; section: Dynamics }) {
  const on = useControl(strip.control(`${section}.on`));
  const settings = strip.controlsIn(section).filter((control) => control !== on);
  const choices = settings.filter(({ parameter }) => parameter.law === 'steps');
  const knobs = settings.filter((control) => !choices.includes(control));
  const tools = (
    <>
      {choices.map((control) => (
        <Stepped control={control} />
      ))}
      <Switch control={on}>On</Switch>
    </>
  );
  return (
    <Panel
      title={strip.sectionTitle(section)}
      class={`dynamics-panel ${section}-panel`}
      tools={tools}
    >
      <div class="dynamics" data-on={on.isOn}>
        <div class="dynamics-screen">
          <DynamicsGraph strip={strip} section={section} />
          <div class="dynamics-gain">
            <ReductionMeter strip={strip} section={section} />
            <Readout meter={strip.meters(section)[0]!} /> dB
          </div>
        </div>
        <div class="knobs">
          {knobs.map((control) => (
            <Knob control={control} />
          ))}
        </div>
      </div>
    </Panel>
  );
}
