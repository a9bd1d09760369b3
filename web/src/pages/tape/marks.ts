// Markers and labels as rows of one list.
import type { Fields } from '../../wire/connection';
import type { EditList } from '../../wire/requests';

export interface Mark {
  /** Stays with the mark. The server's numbers are in order of time, so they do not. */
  id: number;
  kind: 'marker' | 'label';
  name: Fields<'delete_mark'>;
  title: string;
  at: number;
  to?: number;
  text: string;
}

type Listed = Omit<Mark, 'id'>;

/** What a mark is known again by, surest first: it is unchanged, or moved, or reworded. */
const LIKENESSES: ((mark: Listed) => string)[] = [
  ({ kind, at, text }) => `${kind} ${at} ${text}`,
  ({ kind, text }) => `${kind} ${text}`,
  ({ kind, at }) => `${kind} ${at}`,
];

let lastId = 0;

function identified(marks: Listed[], before: Mark[]): Mark[] {
  const ids = new Map<Listed, number>();
  for (const likenessOf of LIKENESSES) {
    const claimed = new Set(ids.values());
    const unclaimed = new Map<string, number[]>();
    for (const old of before.filter(({ id }) => !claimed.has(id))) {
      const alike = unclaimed.get(likenessOf(old)) ?? [];
      alike.push(old.id);
      unclaimed.set(likenessOf(old), alike);
    }
    for (const mark of marks.filter((each) => !ids.has(each))) {
      const id = unclaimed.get(likenessOf(mark))?.shift();
      if (id) ids.set(mark, id);
    }
  }
  return marks.map((mark) => ({ ...mark, id: ids.get(mark) ?? ++lastId }));
}

/** In order of time. Each has the id of the one before that it has come from, or a new one. */
export function marksOf({ markers, labels }: EditList, before: Mark[]): Mark[] {
  const marks = [
    ...markers.map((it, at): Listed => ({
      ...it,
      kind: 'marker',
      name: { marker: at + 1 },
      title: `Marker ${at + 1}`,
    })),
    ...labels.map((it, at): Listed => ({
      ...it,
      kind: 'label',
      name: { label: at + 1 },
      title: `Label ${at + 1}`,
    })),
  ];
  return identified(marks, before).sort((one, other) => one.at - other.at);
}

/** In the order that they had before, with any new ones last. */
export function unmoved(marks: Mark[], before: Mark[]): Mark[] {
  const places = new Map(before.map(({ id }, place) => [id, place]));
  const placeOf = ({ id }: Mark) => places.get(id) ?? before.length;
  return [...marks].sort((one, other) => placeOf(one) - placeOf(other));
}
