import type { Control } from './control';
import type { Target } from './target';

/** The controls of a channel's send to an aux. */
export function sendOf(channel: Target, aux: Target): Record<'level' | 'pre' | 'on', Control> {
  const part = (name: string) => channel.control(`${aux.name}.${name}`);
  return { level: part('level'), pre: part('pre'), on: part('on') };
}
