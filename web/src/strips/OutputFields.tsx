import { Menu, Stepped } from '../controls/Choice';
import type { Target } from '../desk/target';

/** Rows for a grid of fields. */
export function OutputFields({ bus }: { bus: Target }) {
  return (
    <>
      <span class="caption">Word length</span>
      <Stepped control={bus.control('bits')} as={Menu} />
      <span class="caption">Dither</span>
      <Stepped control={bus.control('dither')} />
    </>
  );
}
