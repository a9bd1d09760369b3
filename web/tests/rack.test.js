import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  button,
  describeConsole,
  entry,
  field,
  menu,
  slider,
  toggle,
  type,
  upload,
  visit,
  warning,
} from './rig/browser.js';
import { eventually } from './rig/patience.js';
import { TONE_DB } from './rig/server.js';
import { CENTRE_PAN_DB, assertNear, decibels, writeMonoWav } from './rig/sound.js';

const SMALL = { channels: 8, auxes: 2 };

const panel = (page, name) => page.getByRole('region', { name, exact: true });
const chosenIn = (list) => list.locator('option:checked');
const levelsOf = (bars) =>
  bars.evaluateAll((all) => all.map(({ style }) => Number(style.getPropertyValue('--level'))));

function reads(server, meter, levelDb) {
  return eventually(async () => assertNear(Number(await server.get(meter)), levelDb, 0.1));
}

describeConsole('The rack', (test) => {
  test('taps come from text or WAV, and a bad file changes nothing', SMALL, async (rig, server) => {
    const page = await rig.open('/channel/ch.1');
    const taps = menu(page, 'Channel 1 fir taps');
    const opener = button(page, 'Import taps');
    await upload(opener, 'twice.txt', '# a gain\n2\n');
    await reads(server, 'ch.1.meter.peak', TONE_DB + decibels(2));
    await page.locator('.eq-thumbnail[data-flat=false]').waitFor();

    writeMonoWav(join(server.folder, 'thrice.wav'), Float32Array.of(0, 3, 1e-9));
    await upload(opener, 'thrice.wav', readFileSync(join(server.folder, 'thrice.wav')));
    await reads(server, 'ch.1.meter.peak', TONE_DB + decibels(3));
    await upload(opener, 'bad.txt', '0.5\nhalf\n');
    await warning(page, /bad.txt:2.*"half" is not a tap/);
    assert.equal(await chosenIn(taps).textContent(), 'thrice.wav · 3 taps');

    await server.set('ch.1.fir.taps', '[0.5 0.5]');
    await eventually(async () =>
      assert.equal(await chosenIn(taps).textContent(), 'Set 3 · 2 taps'),
    );
    await toggle(page, 'Channel 1 fir on').click();
    await page.locator('.eq-thumbnail[data-flat=true]').waitFor();
  });

  test('inserts show on the strip, and are pasted with the rest', SMALL, async (rig, server) => {
    const page = await rig.open('/channel/ch.1');
    await menu(page, 'Channel 1 word bits').selectOption('12 bits');
    await menu(page, 'Channel 1 compander system').selectOption('NICAM-3');
    await menu(page, 'Channel 1 compander passes').selectOption('4 passes');
    await button(page, 'BBC').click();
    await button(page, 'PPM').click();
    await page.getByRole('img', { name: 'Inserts: 12b, N3' }).waitFor();
    await button(page, 'Copy').click();
    await button(page, 'next channel').click();
    await slider(page, 'Channel 2 fader').waitFor();
    assert.equal(await slider(page, 'Channel 2 frontback').count(), 0);
    await button(page, 'Paste').click();
    await server.reaches('ch.2.word.bits', 12);
    await server.reaches('ch.2.compander.system', 'nicam3');
    await server.reaches('ch.2.compander.passes', 4);
    await server.reaches('ch.2.eq.design', 'bbc');
    await server.reaches('ch.2.comp.detector', 'ppm');
  });

  const low = { ...SMALL, flags: ['--latency', 'low'] };
  test('a refusal is given with its cause', low, async (rig) => {
    const page = await rig.open('/channel/ch.1');
    const system = menu(page, 'Channel 1 compander system');
    await system.selectOption('RAI');
    await warning(page, /compander system is not allowed now: .* low latency/);
    await eventually(async () => assert.equal(await chosenIn(system).textContent(), 'Off'));
  });

  test(
    'the generator has its kind’s knobs, and is heard on a channel',
    SMALL,
    async (rig, server) => {
      const page = await rig.open('/rack');
      const unit = panel(page, 'Generator');
      const hasKnobs = (captions) =>
        eventually(async () =>
          assert.deepEqual(await unit.locator('.knob .caption').allTextContents(), captions),
        );
      await hasKnobs(['Level', 'Freq']);
      await type(field(page, 'Generator new channel'), '5');
      await type(field(page, 'Generator level value'), '-9');
      await reads(server, 'ch.5.meter.peak', -9);
      await button(unit, 'Sweep').click();
      await hasKnobs(['Level', 'From', 'To', 'Period']);
      await button(unit, 'Notes').click();
      await type(field(page, 'Generator note 3 value'), 'rest');
      await server.reaches('generator.note.3', 'rest');
      await button(unit, 'Take Generator off Channel 5').click();
      await server.reaches('ch.5.source', 'auto');

      writeFileSync(
        join(server.folder, 'moves.txt'),
        '1 generator.freq 440\n1 fx.2.echo.time 90\n',
      );
      await server.ctl('take', 'import', join(server.folder, 'moves.txt'));
      await visit(page, 'Automation');
      await entry(page, 'Generator freq lane').waitFor();
      await entry(page, 'Effect 2 echo time lane').waitFor();
      await button(page, 'Set all to latch').click();
      await server.reaches('fx.1.auto', 'latch');
    },
  );

  const sends = { ...SMALL, settings: { 'ch.4.aux.2.level': 0, 'ch.6.trim': 3 } };
  test('an effect returns on a pair, unless it would howl', sends, async (rig, server) => {
    const page = await rig.open('/rack');
    await button(panel(page, 'Effect 2'), 'Reverb').click();
    await menu(page, 'Effect 2 aux').selectOption('Aux 2');
    await type(field(page, 'Effect 2 reverb decay value'), '900 ms');
    await server.reaches('fx.2.reverb.decay', 0.9);

    await type(field(page, 'Effect 2 new channel'), '3');
    await warning(page, 'ch.4.aux.2.level must be off');
    assert.equal(await server.get('ch.3.source'), 'auto');

    await type(field(page, 'Effect 2 new channel'), '6');
    // The notice stays for as long as the pointer is on it.
    await button(page, 'Undo').hover();
    await server.reaches('ch.6.pan', 1);
    const names = ['ch.5.source', 'ch.6.source', 'ch.5.link', 'ch.5.pan', 'ch.6.trim'];
    const settings = () => Promise.all(names.map((name) => server.get(name)));
    assert.deepEqual(await settings(), ['fx.2', 'fx.2', 'true', '-1', '0']);
    await page.getByRole('link', { name: 'Open Channel 6' }).waitFor();
    await button(page, 'Undo').click();
    await eventually(async () =>
      assert.deepEqual(await settings(), ['auto', 'auto', 'false', '0', '3']),
    );
  });

  test('a bus has a page with its EQ and compressor', SMALL, async (rig, server) => {
    const page = await rig.open('/buses/master');
    await page.getByRole('link', { name: 'EQ and compressor' }).click();
    await type(field(page, 'Master eq mid1 freq value'), '1k');
    await type(field(page, 'Master eq mid1 gain value'), '6');
    await toggle(page, 'Master eq on').click();
    await page.locator('.eq-thumbnail[data-flat=false]').waitFor();
    const levelDb = TONE_DB + CENTRE_PAN_DB + 6;
    await reads(server, 'master.meter.peak', levelDb);
    await toggle(page, 'Master comp on').click();
    // By default the ratio is 2:1, above -18 dB.
    await eventually(async () => {
      const shown = await page.locator('.dynamics-gain .readout').textContent();
      assertNear(Number(shown.replace('−', '-')), -(levelDb + 18) / 2, 0.5);
    });
  });

  test(
    'in quad, a channel goes to the rear meters',
    { ...SMALL, quad: true },
    async (rig, server) => {
      const page = await rig.open();
      const bars = entry(page, 'Master').locator('.level-bar');
      await type(field(page, 'Channel 1 frontback value'), 'B100');
      await server.reaches('ch.1.frontback', 1);
      await eventually(async () => {
        const [left, right, rearLeft, rearRight] = await levelsOf(bars);
        assert.ok(Math.min(rearLeft, rearRight) > Math.max(left, right, 0.5));
      });
      await visit(page, 'Machine');
      assert.equal(await page.getByTitle('master.rear.left.odd').textContent(), 'RL');
    },
  );
});
