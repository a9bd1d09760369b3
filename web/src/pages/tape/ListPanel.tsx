import { useState } from 'preact/hooks';
import { Menu, Stepped } from '../../controls/Choice';
import { Icon } from '../../controls/Icon';
import { ImportButton } from '../../controls/ImportButton';
import { saveText, type Upload } from '../../desk/files';
import { useWatched } from '../../desk/hooks';
import { tell } from '../../desk/notice';
import type { ListFormat } from '../../wire/requests';
import { useEditor } from './editor';
import { Field } from './fields';

const FORMATS: [format: ListFormat, title: string, file: string][] = [
  ['toml', 'TOML', 'list.toml'],
  ['cmx', 'CMX3600', 'list.edl'],
  ['jump', 'Jump edits', 'list-jumps.txt'],
];

function Lines({ title, lines }: { title: string; lines: string[] }) {
  if (lines.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul aria-label={title}>
        {lines.map((line) => (
          <li>{line}</li>
        ))}
      </ul>
    </>
  );
}

/** The list as a file, and what is wrong with it. */
export function ListPanel() {
  const editor = useEditor();
  const { edits, faults } = useWatched(editor.list);
  const fps = editor.control('fps');
  const [notes, setNotes] = useState({ title: '', lines: [] as string[] });

  const onImport = async ({ file, text }: Upload) => {
    const reply = await editor.desk.connection.request('import_list', {
      file,
      text,
      fps: fps.units,
    });
    setNotes({ title: `Not honoured in ${file}`, lines: reply.notes });
    tell(`Imported ${file}`, () => void editor.act('edit_undo'));
  };
  const save = async (format: ListFormat, file: string) => {
    const reply = await editor.act('export_list', { format });
    if (!reply) return;
    setNotes({ title: `Not kept in ${file}`, lines: reply.notes });
    saveText(file, reply.text);
  };

  return (
    <div class="list-panel">
      <div class="form">
        <Field caption="TOML or CMX3600">
          <ImportButton label="Import a list" onImport={onImport} />
        </Field>
        <Field caption="Frames a second">
          <Stepped control={fps} as={Menu} />
        </Field>
        <Field caption="Export" isWide>
          {FORMATS.map(([format, title, file]) => (
            <button
              class="with-icon"
              aria-label={`Export as ${title}`}
              disabled={edits.length === 0}
              onClick={() => void save(format, file)}
            >
              <Icon name="download" />
              {title}
            </button>
          ))}
        </Field>
      </div>
      <Lines title="Faults" lines={faults} />
      <Lines {...notes} />
      {faults.length === 0 && <p class="hint">The list has no faults.</p>}
    </div>
  );
}
