import { useRerender, useWatched, useWatcher } from '../../desk/hooks';
import type { Label } from '../../wire/requests';
import { useEditor } from './editor';

// About how wide a letter is at the full size.
const LETTER_PX = 14;

/** Of labels that overlap, the one that began last is the present one. */
function around(labels: Label[], seconds: number): [present?: Label, next?: Label] {
  const present = labels.filter(({ at, to }) => at <= seconds && seconds < to).at(-1);
  return [present, labels.find(({ at }) => at > seconds)];
}

/** The script or the lyrics, as the tape plays. */
export function Prompter() {
  const { list, head } = useEditor();
  const { labels } = useWatched(list);
  const [present, next] = around(labels, head.value);
  const rerender = useRerender();
  useWatcher([head], () => {
    const [now, then] = around(labels, head.value);
    if (now !== present || then !== next) rerender();
  });
  if (labels.length === 0) return null;
  const isLong = (present?.text.length ?? 0) * LETTER_PX > innerWidth;
  return (
    <section class="prompter" aria-label="Script">
      <p role="status" aria-label="Present label" data-long={isLong}>
        {present?.text}
      </p>
      <p role="note" aria-label="Next label">
        {next?.text}
      </p>
    </section>
  );
}
