import { Fader } from '../controls/Fader';
import { ModeMenu } from '../controls/ModeMenu';
import { Pan } from '../controls/Pan';
import { Switch } from '../controls/Switch';
import { useControl } from '../desk/hooks';
import { sendOf } from '../desk/sends';
import type { Target } from '../desk/target';
import { LevelMeter } from '../meters/LevelMeter';
import { linkTo } from '../shell/route';
import { GroupTags } from './GroupTags';
import { InsertTags } from './InsertTags';
import { Plate } from './Plate';
import { Strip } from './Strip';
import { StripScreen } from './StripScreen';

/** Given an aux, the fader is the channel's send to it. */
export function ChannelStrip({ channel, aux }: { channel: Target; aux?: Target }) {
  const href = linkTo('channel', channel.name);
  const link = useControl(channel.control('link'));
  const send = aux && sendOf(channel, aux);
  return (
    <Strip target={channel} cap={aux && 'send'}>
      <StripScreen target={channel} />
      <InsertTags channel={channel} />
      <div class="strip-pan">
        {send ? (
          <div class="send-keys">
            <Switch control={send.pre} />
            {/* The channel's own On is just below. */}
            <Switch control={send.on} lamp="send">
              Send
            </Switch>
          </div>
        ) : (
          <Pan control={channel.control('pan')} />
        )}
        {!aux && channel.description.quad && <Pan control={channel.control('frontback')} />}
      </div>
      <div class="strip-switches">
        <Switch control={channel.control('cut')} lamp="cut">
          Cut
        </Switch>
        <Switch control={channel.control('solo')} lamp="solo">
          Solo
        </Switch>
        <Switch control={channel.control('on')} lamp="on">
          On
        </Switch>
      </div>
      <Fader control={send?.level ?? channel.control('fader')}>
        <LevelMeter target={channel} />
      </Fader>
      <GroupTags channel={channel} />
      <ModeMenu target={channel} />
      <Plate target={channel} href={href} isLinked={link.isOn} />
    </Strip>
  );
}
