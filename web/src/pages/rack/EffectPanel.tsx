import { Menu, Stepped } from '../../controls/Choice';
import { PlainControl } from '../../controls/PlainControl';
import { useChanges, useControl, useDesk } from '../../desk/hooks';
import type { Target } from '../../desk/target';
import { linkTo } from '../../shell/route';
import { DecayGraph } from './DecayGraph';
import { Hearers } from './Hearers';
import { returnOn, useHearers } from './patching';
import { Unit } from './Unit';

function Feed({ effect }: { effect: Target }) {
  const { auxes } = useDesk();
  const feed = useControl(effect.control('aux'));
  useChanges(auxes.map((aux) => aux.label));
  const aux = auxes[feed.value - 1];
  if (auxes.length === 0) return <p class="hint">This console has no aux to feed it</p>;
  return (
    <>
      <Menu
        label={feed.label}
        options={auxes.map(({ number, fullTitle }) => [number, fullTitle])}
        chosen={feed.value}
        onChoose={(number) => feed.set(number)}
      />
      <a
        class="button"
        href={linkTo('mix', aux?.name)}
        aria-label={`Sends to ${effect.plainTitle}`}
      >
        Sends
      </a>
    </>
  );
}

export function EffectPanel({ effect }: { effect: Target }) {
  const { channels } = useDesk();
  const type = useControl(effect.control('type'));
  // Each type of effect has a section of its own.
  const controls = effect.controlsWhere(({ section }) => section === type.word);
  return (
    <Unit unit={effect}>
      <div class="unit-kind">
        <Stepped control={type} />
        <Feed effect={effect} />
      </div>
      <DecayGraph effect={effect} />
      <div class="knobs">
        {controls.map((control) => (
          <PlainControl key={control.name} control={control} />
        ))}
      </div>
      <Hearers
        unit={effect}
        hearers={useHearers(effect)}
        verb="Return on pair"
        onAdd={(channel) => returnOn(effect, channel, channels)}
      />
    </Unit>
  );
}
