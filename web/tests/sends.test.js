import assert from 'node:assert/strict';
import { PHONE, button, describeConsole, slider, toggle } from './rig/browser.js';

const isLit = (key, is) => key.and(key.page().locator(`[aria-pressed=${is}]`)).waitFor();

describeConsole('A send’s switch', (test) => {
  // In bank 0, its code is that of the compressor's switch.
  const options = { channels: 200, settings: { 'ch.190.aux.1.level': -6 } };
  test('it is kept apart from the same code in bank 0, both ways', options, async (rig, server) => {
    const page = await rig.open('/channel/ch.190');
    const [send, comp] = ['aux 1 on', 'comp on'].map((name) => toggle(page, `Channel 190 ${name}`));
    await send.click();
    await server.reaches('ch.190.aux.1.on', false);
    await comp.click();
    await server.reaches('ch.190.comp.on', true);
    assert.equal(await server.get('ch.190.aux.1.on'), 'false');
    assert.equal(await server.get('ch.190.aux.1.level'), '-6');

    await server.set('ch.190.aux.1.on', true);
    await isLit(send, true);
    await server.set('ch.190.comp.on', false);
    await isLit(comp, false);
    await isLit(send, true);
  });

  const off = { settings: { 'ch.2.aux.3.on': false } };
  test('the Mix page and My aux show it, and switch it', off, async (rig, server) => {
    const mix = toggle(await rig.open('/mix/aux.3'), 'Channel 2 aux 3 on');
    const cue = toggle(await rig.open('/aux/aux.3', { device: PHONE }), 'Channel 2 aux 3 on');
    await isLit(mix, false);
    await isLit(cue, false);
    await cue.tap();
    await isLit(mix, true);
    await mix.click();
    await isLit(cue, false);
    assert.equal(await server.get('ch.2.aux.3.on'), 'false');
    assert.equal(await server.get('ch.2.on'), 'true');
  });

  test('a paste carries it', off, async (rig, server) => {
    const page = await rig.open('/channel/ch.2');
    await button(page, 'Copy').click();
    await button(page, 'next channel').click();
    await slider(page, 'Channel 3 fader').waitFor();
    await button(page, 'Paste').click();
    await server.reaches('ch.3.aux.3.on', false);
  });
});
