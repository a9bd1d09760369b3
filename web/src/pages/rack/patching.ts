// Putting the generator and the effects on channels.
import type { Control } from '../../desk/control';
import { useControlOfEach, useDesk } from '../../desk/hooks';
import { tell } from '../../desk/notice';
import type { Target } from '../../desk/target';
import { plainValue } from '../../wire/values';

/** The channels that have the unit as their source. */
export function useHearers(unit: Target): Target[] {
  const { channels } = useDesk();
  const sources = useControlOfEach(channels, 'source');
  return sources
    .filter(({ parameter, value }) => plainValue(parameter, value) === unit.name)
    .map(({ target }) => target);
}

/** Returns a way to put the channels back as they are now. */
function remember(channels: Target[]): () => void {
  // While they are linked, setting one would set both.
  const isLink = ({ parameter }: Control) => Number(parameter.name === 'link');
  const kept = channels
    .flatMap((channel) => channel.controlsWhere(({ role }) => role === 'mix'))
    .sort((one, other) => isLink(other) - isLink(one))
    .map((control) => [control, control.value] as const);
  return () => kept.forEach(([control, value]) => control.set(value));
}

export async function hear(generator: Target, channel: Target): Promise<void> {
  const source = channel.control('source');
  const before = source.value;
  await source.request(generator.name);
  tell(`${channel.fullTitle} hears the generator`, () => source.set(before));
}

/** On the channel and its partner, linked and panned apart. After a refusal, all is as it was. */
export async function returnOn(effect: Target, channel: Target, channels: Target[]): Promise<void> {
  const first = channel.number - 1 - ((channel.number - 1) % 2);
  const [left, right] = channels.slice(first, first + 2);
  if (!left || !right) throw new Error(`${channel.plainTitle} is the last, and has no partner`);
  const putBack = remember([left, right]);
  const sources = [left, right].map((side) => side.control('source'));
  const before = sources.map(({ parameter, value }) => plainValue(parameter, value));
  try {
    for (const source of sources) await source.request(effect.name);
    await left.control('link').request('true');
  } catch (error) {
    await Promise.all(sources.map((source, side) => source.request(before[side]!)));
    throw error;
  }
  left.control('pan').setUnits(-1);
  right.control('pan').setUnits(1);
  tell(`${effect.title} returns on channels ${left.number} and ${right.number}`, putBack);
}
