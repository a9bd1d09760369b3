import { useCallback, useEffect, useMemo, useState } from 'preact/hooks';
import { IconButton } from '../../controls/IconButton';
import { TextField } from '../../controls/TextField';
import { useWatched } from '../../desk/hooks';
import { warn } from '../../desk/notice';
import { Scroller } from '../../displays/Scroller';
import { clockTime } from '../../tape/timecode';
import type { Source, SourceColumn } from '../../wire/requests';
import { capitalised } from '../../wire/values';
import { useEditor } from './editor';
import { SourceViewer } from './SourceViewer';

const LEAST_ROW_PX = 52;
const COLUMNS: SourceColumn[] = ['title', 'take', 'length', 'comment', 'date'];

/** Undefined until it is first known. */
function useDirectory(): [takes: Source[] | undefined, rescan: () => void] {
  const { desk, order } = useEditor();
  const wanted = useWatched(order);
  const news = useWatched(desk.tape.news.directory);
  const [takes, setTakes] = useState<Source[]>();
  // One at a time, since a long rescan's reply could otherwise land on top of a newer list.
  const queue = useMemo(() => ({ last: Promise.resolve() }), [desk]);
  const fetch = (rescan: boolean) => {
    const ask = async () => {
      const reply = await desk.connection.request('directory', { ...wanted, rescan });
      if (order.value === wanted) setTakes(reply.takes);
    };
    queue.last = queue.last.then(ask).catch(warn);
  };
  useEffect(() => fetch(false), [desk, wanted, news]);
  return [takes, () => fetch(true)];
}

function SourceRow({ entry }: { entry: Source }) {
  const editor = useEditor();
  const { source, length, tracks } = entry;
  const choose = () => editor.chosenSource.publish(source);
  const describe = (change: Partial<Source>) =>
    void editor.desk.connection.request('describe_take', { source, ...change }).catch(warn);
  const words = (name: 'title' | 'date' | 'comment', placeholder: string) => (
    <TextField
      class={name}
      aria-label={`${source} ${name}`}
      placeholder={placeholder}
      text={entry[name]}
      onCommit={(text) => describe({ [name]: text.trim() })}
    />
  );
  const setNumber = (text: string) => {
    if (!/^\s*\d*\s*$/.test(text)) throw new Error(`A take’s number cannot be “${text}”`);
    describe({ take: Number(text) });
  };
  return (
    <div
      class="source-row"
      role="group"
      aria-label={source}
      aria-current={useWatched(editor.chosenSource) === source}
      onClick={choose}
    >
      <IconButton icon="tape" label={`Choose ${source}`} />
      {words('title', source)}
      <TextField
        aria-label={`${source} take number`}
        inputMode="numeric"
        placeholder="No."
        text={entry.take ? `${entry.take}` : ''}
        onCommit={setNumber}
      />
      <span class="length">
        {clockTime(length)} <small>{tracks} tr</small>
      </span>
      {words('comment', 'Comment')}
      {words('date', 'Date')}
    </div>
  );
}

export function DirectoryPanel() {
  const editor = useEditor();
  const { sort, reverse } = useWatched(editor.order);
  const [takes, rescan] = useDirectory();
  const chosenName = useWatched(editor.chosenSource);
  const chosen = takes?.find(({ source }) => source === chosenName);
  useEffect(() => {
    if (!chosen && takes?.[0]) editor.chosenSource.publish(takes[0].source);
  }, [takes]);
  const row = useCallback(
    (index: number) => <SourceRow key={takes![index]!.source} entry={takes![index]!} />,
    [takes],
  );
  return (
    <div class="sides directory-panel">
      <div class="table">
        <div class="table-head sorts">
          {COLUMNS.map((column) => (
            <button
              aria-label={`Sort by ${column}`}
              aria-pressed={column === sort}
              onClick={() =>
                editor.order.publish({ sort: column, reverse: column === sort && !reverse })
              }
            >
              {capitalised(column)}
              {column === sort && (reverse ? ' ↓' : ' ↑')}
            </button>
          ))}
          <IconButton icon="refresh" label="Look for new files" onClick={rescan} />
        </div>
        {takes?.length ? (
          <Scroller
            class="list"
            label="Directory of takes"
            axis="y"
            count={takes.length}
            leastItemPx={LEAST_ROW_PX}
            mostStretch={1.1}
            item={row}
          />
        ) : (
          <p class="empty">
            {takes && 'No takes. Record one, or put files in the sources folder.'}
          </p>
        )}
      </div>
      {chosen && <SourceViewer key={`${chosen.source} ${chosen.length}`} take={chosen} />}
    </div>
  );
}
