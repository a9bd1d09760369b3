import type { Control } from '../desk/control';
import { useControl } from '../desk/hooks';

interface Props {
  control: Control;
  /** Its colour when it is on. By default, that of its section. */
  lamp?: 'on' | 'cut' | 'solo' | 'safe' | 'send';
  /** By default, its row's title. */
  children?: string;
}

export function Switch({ control, lamp, children }: Props) {
  const { isOn, label, parameter } = useControl(control);
  return (
    <button
      class="switch"
      data-lamp={lamp}
      aria-pressed={isOn}
      aria-label={label}
      title={parameter.meaning}
      onClick={() => control.toggle()}
    >
      {children ?? parameter.title}
    </button>
  );
}
