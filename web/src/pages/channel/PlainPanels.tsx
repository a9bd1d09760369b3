import { PlainControl } from '../../controls/PlainControl';
import type { Target } from '../../desk/target';
import { Panel } from '../../shell/Panel';
import type { Section } from '../../wire/requests';

/** A panel for each section, made from its rows alone. */
export function PlainPanels({ strip, sections }: { strip: Target; sections: Section[] }) {
  if (sections.length === 0) return null;
  return (
    <div class="plain-panels">
      {sections.map(({ name, title }) => (
        <Panel title={title}>
          <div class="knobs">
            {strip.controlsIn(name).map((control) => (
              <PlainControl key={control.name} control={control} />
            ))}
          </div>
        </Panel>
      ))}
    </div>
  );
}
