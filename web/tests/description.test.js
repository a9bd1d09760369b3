import assert from 'node:assert/strict';
import {
  PHONE,
  button,
  describeConsole,
  entry,
  field,
  menu,
  shows,
  slider,
  toggle,
  type,
} from './rig/browser.js';
import { eventually } from './rig/patience.js';
import { frameOf, messagesOf, relay } from './rig/relay.js';

const BANK = 0x0c;
const GET = 0x7f;
const NEW_BANK = 9;
const AUX_1 = 0xc0;

const wordsOf = (...texts) => texts.map((text, value) => ({ value, text }));
const ONLY_WORDS = { lowest: 1, highest: 0, law: 'steps' };
const ROW = {
  bank: NEW_BANK,
  section: 'deesser',
  meaning: '',
  index: 0,
  needs: 'nothing',
  role: 'mix',
  unit: '',
  steps_per_unit: 1,
  initial: 0,
  law: 'linear',
  style: 'plain',
  words: [],
  series: [],
  follows_link: true,
  fade: 'midway',
  recall: 'always',
  paste: true,
  meter: '',
  meter_mask: 0,
};
// Their codes are those of the fader, the pan and the switches in bank 0.
const DEESSER = [
  {
    code: 1,
    name: 'deesser.f',
    title: 'Tuning',
    unit: 'Hz',
    law: 'log',
    lowest: 2000,
    highest: 12000,
    initial: 6000,
  },
  {
    code: 2,
    name: 'deesser.slope',
    title: 'Slope',
    style: 'ratio',
    steps_per_unit: 100,
    lowest: 100,
    highest: 1000,
    initial: 300,
  },
  { code: 3, name: 'deesser.on', title: 'On', ...ONLY_WORDS, words: wordsOf('false', 'true') },
  {
    code: 4,
    name: 'deesser.band',
    title: 'Band',
    ...ONLY_WORDS,
    words: wordsOf('split', 'wide'),
    paste: false,
  },
  {
    code: 5,
    name: 'deesser.learn',
    title: 'Learn',
    role: 'trigger',
    lowest: 0,
    highest: 1,
    paste: false,
  },
  { code: 6, name: 'deesser.key', title: 'Key', needs: 'aux', index: 5, lowest: 0, highest: 9 },
].map((row) => ({ ...ROW, ...row }));

/** Makes the server look like a later one, whose strips have a de-esser in a bank of its own. */
function laterRelease() {
  const values = new Map();
  let pageBank = 0;
  let serverBank = 0;
  let report;
  const prepare = relay({
    fromPage(frame, { toPage, toServer }) {
      report = (...message) =>
        toPage(frameOf([[0, BANK, NEW_BANK], message, [0, BANK, serverBank]]));
      if (!Buffer.isBuffer(frame)) return toServer(frame);
      const passed = [];
      for (const [target, code, value] of messagesOf(frame)) {
        if (target === 0 && code === BANK) pageBank = value;
        if (target === 0 || pageBank !== NEW_BANK) passed.push([target, code, value]);
        else if (code === GET) report(target, value, values.get(`${target} ${value}`));
        else values.set(`${target} ${code}`, value);
      }
      toServer(frameOf(passed));
    },
    fromServer(frame, { toPage }) {
      for (const [target, code, value] of messagesOf(frame)) {
        if (target === 0 && code === BANK) serverBank = value;
      }
      for (const scope of frame.parameters ? ['channel', 'bus'] : []) {
        frame.parameters[scope].push(...DEESSER);
        frame.sections[scope].push({ name: 'deesser', title: 'De-esser' });
      }
      toPage(frame);
    },
  });
  return {
    prepare,
    report: (...message) => report(...message),
    valueOf: (target, code) => values.get(`${target} ${code}`),
    reaches: (target, code, value) =>
      eventually(() => assert.equal(values.get(`${target} ${code}`), value)),
  };
}

const panelOf = (page) => page.getByRole('region', { name: 'De-esser' });

describeConsole('Building from the description', (test) => {
  test('a new processor gets a panel whose controls work both ways', async (rig, server) => {
    const later = laterRelease();
    const page = await rig.open('/channel/ch.2', later);
    const panel = panelOf(page);
    await shows(slider(panel, 'Channel 2 deesser slope'), '3:1');
    // There is no aux 5, so there is no Key.
    assert.deepEqual(await panel.locator('.caption').allTextContents(), [
      'Tuning',
      'Slope',
      'Band',
    ]);

    await type(field(panel, 'Channel 2 deesser f value'), '7.5k');
    await toggle(panel, 'Channel 2 deesser on').click();
    await menu(panel, 'Channel 2 deesser band').selectOption('Wide');
    await toggle(panel, 'Channel 2 deesser learn').click();
    await later.reaches(2, 5, 1);
    assert.deepEqual(
      [1, 3, 4].map((code) => later.valueOf(2, code)),
      [7500, 1, 1],
    );

    later.report(2, 1, 4000);
    await shows(slider(panel, 'Channel 2 deesser f'), '4 kHz');
    await slider(page, 'Channel 2 fader').press('ArrowDown');
    await server.reaches('ch.2.fader', -0.5);
  });

  test('a paste takes the new rows that are marked for it', async (rig) => {
    const later = laterRelease();
    const page = await rig.open('/channel/ch.2', later);
    await menu(page, 'Channel 2 deesser band').selectOption('Wide');
    await type(field(page, 'Channel 2 deesser slope value'), '5:1');
    await button(page, 'Copy').click();
    await button(page, 'next channel').click();
    await slider(page, 'Channel 3 fader').waitFor();
    await button(page, 'Paste').click();
    await later.reaches(3, 2, 500);
    assert.equal(later.valueOf(3, 4), undefined);
  });

  test('a phone has a bus’s new processor under More', async (rig) => {
    const later = laterRelease();
    const page = await rig.open('/channel/aux.1', { ...later, device: PHONE });
    assert.equal(await panelOf(page).isVisible(), false);
    await button(entry(page, 'Panel'), 'More').click();
    await toggle(page, 'Aux 1 deesser on').click();
    await later.reaches(AUX_1, 3, 1);
    assert.equal(await page.getByRole('main').evaluate((it) => it.scrollWidth - it.clientWidth), 0);
  });

  test('a health figure is a fault if its row says so', async (rig) => {
    const prepare = relay({
      fromServer(frame, { toPage }) {
        for (const figure of frame.figures ?? []) {
          if (figure.name === 'clients') figure.kind = 'fault';
          if (figure.name === 'xruns') figure.kind = 'fact';
        }
        toPage(frame);
      },
    });
    const health = (await rig.open('/machine', { prepare })).getByRole('region', {
      name: 'Health',
    });
    await health.locator('[data-state=bad]', { hasText: 'Clients' }).waitFor();
    await health.locator('dl > :not([data-state])', { hasText: 'Xruns' }).waitFor();
  });
});
