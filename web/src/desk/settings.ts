// A channel's or a bus's settings as a whole, for copy, paste and reset.
import type { Target } from './target';

export type Settings = Map<string, number>;

const pastedControls = (strip: Target) => strip.controlsWhere(({ paste }) => paste);

export function settingsOf(strip: Target): Settings {
  return new Map(pastedControls(strip).map((each) => [each.parameter.name, each.value]));
}

/** What the settings leave out goes to its default. */
export function applySettings(strip: Target, settings: Settings): void {
  for (const control of pastedControls(strip)) {
    control.set(settings.get(control.parameter.name) ?? control.parameter.initial);
  }
}
