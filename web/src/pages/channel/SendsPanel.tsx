import { Knob } from '../../controls/Knob';
import { Switch } from '../../controls/Switch';
import { useChanges, useDesk } from '../../desk/hooks';
import { sendOf } from '../../desk/sends';
import type { Target } from '../../desk/target';
import { Panel } from '../../shell/Panel';

function Send({ channel, aux }: { channel: Target; aux: Target }) {
  const { level, pre, on } = sendOf(channel, aux);
  useChanges([aux.label, on]);
  return (
    <div class="send" data-on={on.isOn}>
      <Knob control={level} caption={aux.title} />
      <div class="send-keys">
        <Switch control={pre} />
        <Switch control={on} lamp="send" />
      </div>
    </div>
  );
}

export function SendsPanel({ channel }: { channel: Target }) {
  const { auxes } = useDesk();
  return (
    <Panel title="Sends" class="sends-panel">
      <div class="knobs">
        {auxes.map((aux) => (
          <Send channel={channel} aux={aux} />
        ))}
      </div>
    </Panel>
  );
}
