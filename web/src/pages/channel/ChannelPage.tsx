import { useState } from 'preact/hooks';
import { Choice } from '../../controls/Choice';
import { useDesk } from '../../desk/hooks';
import type { Target } from '../../desk/target';
import { Panel } from '../../shell/Panel';
import { BusStrip } from '../../strips/BusStrip';
import { ChannelStrip } from '../../strips/ChannelStrip';
import { OutputFields } from '../../strips/OutputFields';
import { StripScreen } from '../../strips/StripScreen';
import { ChannelBar } from './ChannelBar';
import { DynamicsPanel } from './DynamicsPanel';
import { EqPanel } from './EqPanel';
import { GroupsPanel } from './GroupsPanel';
import { InputPanel } from './InputPanel';
import { InsertsPanel } from './InsertsPanel';
import { PlainPanels } from './PlainPanels';
import { SendsPanel } from './SendsPanel';

// For screens that have room for one panel only. They are in the order of the sound.
const CHANNEL_TABS: [string, string][] = [
  ['input', 'Input'],
  ['inserts', 'Inserts'],
  ['gate', 'Gate'],
  ['comp', 'Comp'],
  ['eq', 'EQ'],
  ['sends', 'Sends'],
  ['groups', 'Groups'],
];
const BUS_TABS: [string, string][] = [
  ['eq', 'EQ'],
  ['comp', 'Comp'],
  ['output', 'Output'],
];
const MORE_TAB: [string, string] = ['more', 'More'];

// The sections that have a place of their own on this page. Any other gets a plain panel.
const SHARED_SECTIONS = ['setup', 'meters', 'eq', 'comp'];
const BUS_SECTIONS = [...SHARED_SECTIONS, 'output'];
const CHANNEL_SECTIONS = [
  ...SHARED_SECTIONS,
  ...['source', 'trim', 'delay', 'link', 'lowcut', 'highcut', 'fir', 'word', 'compander', 'gate'],
  ...['fader', 'pan', 'switches', 'sends', 'groups'],
];

function sectionsBesides(strip: Target, placed: string[]) {
  return strip.sections.filter(({ name }) => !placed.includes(name));
}

function WholeChannel({ channel }: { channel: Target }) {
  const { auxes } = useDesk();
  const [tab, setTab] = useState('eq');
  const tabs = CHANNEL_TABS.filter(([name]) => name !== 'sends' || auxes.length > 0);
  const others = sectionsBesides(channel, CHANNEL_SECTIONS);
  if (others.length > 0) tabs.push(MORE_TAB);
  return (
    <main class="channel-page">
      <ChannelBar strip={channel} />
      <Choice label="Panel" options={tabs} chosen={tab} onChoose={setTab} />
      <div class="channel-panels" data-tab={tab}>
        <InputPanel channel={channel} />
        <EqPanel strip={channel} />
        <InsertsPanel channel={channel} />
        <DynamicsPanel strip={channel} section="gate" />
        <DynamicsPanel strip={channel} section="comp" />
        {auxes.length > 0 && <SendsPanel channel={channel} />}
        <GroupsPanel channel={channel} />
        <PlainPanels strip={channel} sections={others} />
      </div>
      <ChannelStrip channel={channel} />
    </main>
  );
}

function WholeBus({ bus }: { bus: Target }) {
  const [tab, setTab] = useState('eq');
  const others = sectionsBesides(bus, BUS_SECTIONS);
  const tabs = others.length > 0 ? [...BUS_TABS, MORE_TAB] : BUS_TABS;
  return (
    <main class="channel-page bus-page">
      <ChannelBar strip={bus} />
      <Choice label="Panel" options={tabs} chosen={tab} onChoose={setTab} />
      <div class="channel-panels" data-tab={tab}>
        <EqPanel strip={bus} />
        <DynamicsPanel strip={bus} section="comp" />
        <Panel title="Output" class="output-panel">
          <div class="fields">
            <OutputFields bus={bus} />
          </div>
        </Panel>
        <PlainPanels strip={bus} sections={others} />
      </div>
      <BusStrip bus={bus}>
        <StripScreen target={bus} />
      </BusStrip>
    </main>
  );
}

/** All of a channel, or of a bus. */
export function ChannelPage({ subject }: { subject?: Target }) {
  const { channels } = useDesk();
  const strip = subject ?? channels[0]!;
  return strip.isBus ? <WholeBus bus={strip} /> : <WholeChannel channel={strip} />;
}
