import assert from 'node:assert/strict';
import {
  button,
  describeConsole,
  download,
  entry,
  overhear,
  holds,
  shows,
  slider,
  toggle,
  upload,
  visit,
  warning,
} from './rig/browser.js';
import { eventually } from './rig/patience.js';
import { lateReply, relay } from './rig/relay.js';
import { SMALL, openPanel, openTape, request, textbox } from './rig/tape.js';

/** A `prepare` that keeps each JSON request that the page sends. */
const keepRequests = (kept) =>
  overhear((frame) => typeof frame === 'string' && kept.push(JSON.parse(frame)));

/** Renames a track and waits to see it, by when the page has had all that was sent to it before. */
async function roundTrip(page, text) {
  await request(page, 'name', { target: 'ch.1', text });
  await page.getByText(text).first().waitFor();
}

describeConsole('Requests', (test) => {
  test(
    'a refusal gives its cause, and the value is not sent again',
    { channels: 3 },
    async (rig) => {
      const asked = [];
      const page = await rig.open('/channel/ch.3', { prepare: keepRequests(asked) });
      await toggle(page, 'Channel 3 link').click();
      await warning(page, /^Channel 3 link is not allowed now: .* has no partner/);
      assert.deepEqual(
        asked.filter((each) => each.do === 'set'),
        [],
      );
    },
  );

  test('reads and files go in the background, and a recall keeps its place', SMALL, async (rig) => {
    const asked = [];
    const page = await openTape(rig, { prepare: keepRequests(asked) });
    await openPanel(page, 'Takes');
    await button(page, 'Look for new files').click();
    await visit(page, 'Automation');
    await upload(button(page, 'Import moves'), 'ride.txt', '0 ch.2.fader -3\n');
    await entry(page, 'Channel 2 fader lane').waitFor();
    await eventually(() => assert.ok(asked.some((each) => each.do === 'lane')));
    await visit(page, 'Scenes');
    await request(page, 'store_scene', { scene: 1 });
    await download(page.getByRole('button', { name: /^Export/ }));
    await button(page, 'Recall scene 1').click();
    await visit(page, 'Mix');

    const waysOf = (verb) => [
      ...new Set(asked.filter((each) => each.do === verb).map((each) => each.background)),
    ];
    const slow = [
      'captures',
      'tape',
      'waveform',
      'directory',
      'import_take',
      'lanes',
      'lane',
      'export_scene',
      'filters',
    ];
    await eventually(() => slow.forEach((verb) => assert.deepEqual(waysOf(verb), [true], verb)));
    assert.deepEqual(waysOf('recall_scene'), [undefined]);
  });

  test('a rescan’s late reply does not undo a newer directory', SMALL, async (rig) => {
    const late = lateReply(({ rescan }) => rescan);
    const page = await openTape(rig, late);
    await openPanel(page, 'Takes');
    const [{ source }] = (await request(page, 'directory')).takes;
    await textbox(page, `${source} title`).waitFor();
    await button(page, 'Look for new files').click();
    await eventually(() => assert.ok(late.isHeld()));
    await request(page, 'describe_take', { source, title: 'Newer' });
    await roundTrip(page, 'Before');
    late.release();
    await roundTrip(page, 'After');
    await holds(textbox(page, `${source} title`), 'Newer');
  });

  test('a list of captures that was overtaken by an event is dropped', async (rig) => {
    const newer = [{ name: 'newer', slot: 'a', frames: 10, time: 1 }];
    const prepare = relay({
      fromServer(frame, { toPage }) {
        if (frame.id && frame.captures) toPage({ event: 'captures', captures: newer });
        toPage(frame);
      },
    });
    const page = await rig.open('/analyser', { prepare });
    assert.equal(await page.getByRole('button', { name: /^Delete/ }).count(), 1);
  });

  test(
    'a take that is dropped while its lanes are asked for raises no warning',
    SMALL,
    async (rig, server) => {
      let askLate;
      let refusal;
      const prepare = relay({
        fromPage(frame, { toServer }) {
          if (frame.do === 'lanes') askLate = () => toServer(frame);
          else toServer(frame);
        },
        fromServer(frame, { toPage }) {
          if (frame.error) refusal = frame;
          toPage(frame);
        },
      });
      const page = await rig.open('/automation', { prepare });
      await request(page, 'import_take', { text: '0 ch.2.fader -3\n' });
      await eventually(() => assert.ok(askLate));
      await request(page, 'drop_take', { take: 1 });
      askLate();
      await eventually(() => assert.equal(refusal?.code, 'not_found'));
      await visit(page, 'Mix');
      await server.set('ch.3.fader', -6);
      await shows(slider(page, 'Channel 3 fader'), '−6.0 dB');
      assert.equal(await page.getByRole('alert').count(), 0);
    },
  );
});
