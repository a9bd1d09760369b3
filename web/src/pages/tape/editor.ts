import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Control } from '../../desk/control';
import type { Desk } from '../../desk/desk';
import { warn } from '../../desk/notice';
import { Watched, watchAll } from '../../desk/watched';
import { Timeline } from '../../timeline/timeline';
import type { Fields } from '../../wire/connection';
import type { Edit, EditList, Requests } from '../../wire/requests';
import { successorOf, type Tracks } from './edits';
import { Head } from './head';
import { LOOP, RANGE, stretchOf } from './points';

export const CLOSEST_SAMPLES = 32;
// Shown past the end, so that the last edit's fade and points there can be seen and reached.
const TAIL_SHARE = 0.02;
// Past the end, the view grows in steps of this, so that it seldom changes under a hand.
const GROWTH_SECONDS = 30;

const NO_LIST: EditList = {
  rate: 0,
  length: 0,
  tracks: 0,
  edition: -1,
  edits: [],
  markers: [],
  labels: [],
  points: { in: null, out: null, loop_from: null, loop_to: null },
  undo: 0,
  redo: 0,
  faults: [],
};

type Order = Required<Pick<Fields<'directory'>, 'sort' | 'reverse'>>;
type Sketch = (list: EditList) => Partial<EditList>;

/** This page's copy of the edit list, and what has been chosen in it. */
export class Editor {
  /** The server's, but for whatever a hand is dragging. */
  readonly list = new Watched(NO_LIST);
  readonly chosenEdit = new Watched<Edit | undefined>(undefined);
  readonly chosenTracks = new Watched<Tracks>({});
  readonly chosenSource = new Watched('');
  readonly order = new Watched<Order>({ sort: 'title', reverse: false });
  readonly panel = new Watched('');
  /** Whether the wheel and the panels are put away, to leave the tracks all the room. */
  readonly isDeckHidden = new Watched(false);
  readonly rateHz: number;
  readonly timeline: Timeline;
  readonly head: Head;

  private served = NO_LIST;
  private sketched: Sketch | undefined;
  private fetching = Promise.resolve();
  private isFetchWaiting = false;

  constructor(readonly desk: Desk) {
    this.rateHz = desk.description.rate;
    this.timeline = new Timeline(GROWTH_SECONDS, CLOSEST_SAMPLES / this.rateHz);
    this.head = new Head(desk);
    watchAll([this.list, this.head], () => this.timeline.resize(this.extent()));
  }

  /** Keeps up with the server. Returns a way to stop. */
  follow(): () => void {
    void this.refresh();
    const stops = [this.desk.tape.news.tape.watch(() => void this.refresh()), this.head.follow()];
    return () => stops.forEach((stop) => stop());
  }

  control(name: string): Control {
    return this.desk.the('tape').control(name);
  }

  open(panel: string): void {
    this.panel.publish(panel);
    this.isDeckHidden.publish(false);
  }

  numberOf(edit: Edit): number {
    return this.list.value.edits.indexOf(edit) + 1;
  }

  /** Resolves, with no reply if it was refused, once the list shows what it did. */
  async act<Verb extends keyof Requests>(
    verb: Verb,
    details?: Fields<Verb>,
  ): Promise<Requests[Verb][1] | undefined> {
    const reply = await this.desk.connection.request(verb, details).catch(warn);
    await this.refresh();
    return reply ?? undefined;
  }

  /** With no loop points, the loop is from in to out. */
  async toggleLoop(): Promise<void> {
    const loop = this.control('loop.on');
    const { points } = this.list.value;
    if (!loop.isOn && !stretchOf(points, LOOP)) {
      const range = stretchOf(points, RANGE);
      if (!range) return warn('There is nothing to loop. Set in and out, or the loop’s own points');
      await this.act('points', { loop_from: range[0], loop_to: range[1] });
    }
    loop.toggle();
  }

  /** Shows a change that the server has yet to be asked for. */
  sketch(sketch: Sketch | undefined): void {
    this.sketched = sketch;
    this.list.publish({ ...this.served, ...sketch?.(this.served) });
  }

  /** The sketch stays until the server has answered, so that nothing springs back meanwhile. */
  async settle(acting?: Promise<unknown>): Promise<void> {
    const { sketched } = this;
    await acting;
    if (this.sketched === sketched) this.sketch(undefined);
  }

  /** One request at a time, with at most one more waiting, however fast the news comes. */
  private refresh(): Promise<void> {
    if (this.isFetchWaiting) return this.fetching;
    this.isFetchWaiting = true;
    const fetch = async () => {
      this.isFetchWaiting = false;
      this.served = await this.desk.connection.request('tape');
      const chosen = this.chosenEdit.value;
      this.sketch(this.sketched);
      this.chosenEdit.publish(chosen && successorOf(chosen, this.served.edits));
    };
    return (this.fetching = this.fetching.then(fetch).catch(warn));
  }

  private extent(): number {
    const { length, markers, points } = this.served;
    const times = [...RANGE, ...LOOP].map((name) => points[name] ?? 0);
    const furthest = Math.max(this.head.value, markers.at(-1)?.at ?? 0, ...times);
    const withTail = length * (1 + TAIL_SHARE);
    if (length > 0 && furthest <= withTail) return withTail;
    return (Math.floor(furthest / GROWTH_SECONDS) + 1) * GROWTH_SECONDS;
  }
}

const editors = new WeakMap<Desk, Editor>();

/** One for each desk, so that the page opens as it was left. */
export function editorOf(desk: Desk): Editor {
  const editor = editors.get(desk) ?? new Editor(desk);
  editors.set(desk, editor);
  return editor;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  return useContext(EditorContext)!;
}
