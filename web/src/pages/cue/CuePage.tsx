import type { ComponentChildren } from 'preact';
import { useCallback, useRef } from 'preact/hooks';
import { Menu } from '../../controls/Choice';
import { Fader } from '../../controls/Fader';
import { Switch } from '../../controls/Switch';
import type { Control } from '../../desk/control';
import { useChanges, useColour, useDesk } from '../../desk/hooks';
import { sendOf } from '../../desk/sends';
import type { Target } from '../../desk/target';
import { Scroller } from '../../displays/Scroller';
import { useSize } from '../../displays/size';
import { LevelBar } from '../../meters/LevelMeter';
import { go } from '../../shell/route';

const LEAST_ROW_PX = 76;
const LEAST_COLUMN_PX = 400;

interface FaderProps {
  control: Control;
  /** A send's switch. */
  on?: Control;
  children: ComponentChildren;
}

function CueFader({ control, on, children }: FaderProps) {
  return (
    <div class="cue-fader" data-colour={useColour(control.target)}>
      <div class="cue-name">{children}</div>
      <Fader control={control} isLying>
        <LevelBar target={control.target} />
      </Fader>
      {on && <Switch control={on} lamp="send" />}
    </div>
  );
}

function CueSend({ channel, aux }: { channel: Target; aux: Target }) {
  const on = channel.control('on');
  const send = sendOf(channel, aux);
  useChanges([channel.label, on]);
  return (
    <CueFader control={send.level} on={send.on}>
      <small>{channel.number}</small>
      <bdi>{channel.title}</bdi>
      {!on.isOn && <em>channel off</em>}
    </CueFader>
  );
}

function CueMix({ aux }: { aux: Target }) {
  const { channels, auxes } = useDesk();
  useChanges(auxes.map((each) => each.label));
  const page = useRef<HTMLElement>(null);
  const columns = Math.max(Math.floor(useSize(page).width / LEAST_COLUMN_PX), 1);
  const row = useCallback(
    (index: number) => (
      <div class="cue-row" style={{ '--columns': columns }}>
        {channels.slice(index * columns, (index + 1) * columns).map((channel) => (
          <CueSend channel={channel} aux={aux} />
        ))}
      </div>
    ),
    [channels, aux, columns],
  );
  return (
    <main class="cue-page" ref={page}>
      <div class="cue-master" data-cap="send">
        <CueFader control={aux.control('fader')}>
          <Menu
            label="Which aux"
            options={auxes.map((each) => [each, each.fullTitle])}
            chosen={aux}
            onChoose={({ name }) => go('aux', name)}
          />
        </CueFader>
      </div>
      <Scroller
        label="Sends"
        axis="y"
        count={Math.ceil(channels.length / columns)}
        leastItemPx={LEAST_ROW_PX}
        item={row}
      />
    </main>
  );
}

/** One musician's own mix. Nothing on it can change what anyone else hears. */
export function CuePage({ subject }: { subject?: Target }) {
  return subject ? <CueMix aux={subject} /> : <main class="empty">This console has no auxes.</main>;
}
