// The JSON of docs/web-protocol.md. Generated from protocol/requests/, so do not edit it:
//   cmake --build build/release --target docs

export interface CaptureEntry {
  name: string;
  /** `a` or `b`. */
  slot: string;
  frames: number;
  /** In seconds since 1970. */
  time: number;
}

export interface Description {
  version: number;
  channels: number;
  auxes: number;
  quad: boolean;
  rate: number;
  /** By scope. */
  parameters: Record<string, Parameter[]>;
  /** By scope. */
  sections: Record<string, Section[]>;
  targets: TargetKind[];
  /** The corners of the fader's law. */
  fader_marks: (readonly [position: number, value: number])[];
  figures: Figure[];
}

export interface Edit {
  source: string;
  /** In the source. */
  from: number;
  to: number;
  /** On the tape. */
  at: number;
  track: number;
  channel: number;
  tracks: number;
  /** In ms. */
  crossfade: number;
  law: FadeLaw;
  /** In dB. */
  offset: number;
  /** In ms. */
  return: number;
  /** In ms. */
  fade_out: number;
}

export interface EditList {
  rate: number;
  length: number;
  tracks: number;
  /** It rises with each change that can be heard. */
  edition: number;
  /** How many steps there are to undo. */
  undo: number;
  /** And to redo. */
  redo: number;
  faults: string[];
  points: Points;
  edits: Edit[];
  markers: Marker[];
  labels: Label[];
}

export type ErrorCode = 'bad_request' | 'unknown_request' | 'bad_value' | 'not_found' | 'not_allowed' | 'forbidden' | 'too_large' | 'failed';

export type FadeLaw = 'linear' | 'power' | 'exponential';

export interface Figure {
  code: number;
  name: string;
  meaning: string;
  steps_per_unit: number;
  /** A `fault` is 0 while all is well. */
  kind: 'fact' | 'fault' | 'time';
}

export type Filter = readonly [tuning: number, damping: number, direct: number, band: number, low: number];

export interface Label {
  at: number;
  text: string;
  /** The track that it moves with when tracks are slipped, or 0 for all. */
  track: number;
  to: number;
}

export interface LaneEntry {
  /** Of its control. */
  name: string;
  /** How many. */
  moves: number;
  /** When the last one is, in seconds. */
  last: number;
}

export type ListFormat = 'toml' | 'cmx' | 'jump';

export interface Marker {
  at: number;
  text: string;
  /** The track that it moves with when tracks are slipped, or 0 for all. */
  track: number;
}

export type Move = readonly [seconds: number, value: number];

export type Names = Record<string, string>;

export interface Parameter {
  /** Its identity among the controls of a target. */
  name: string;
  bank: number;
  /** Its function, in that bank. */
  code: number;
  section: string;
  /** A caption, within its section. */
  title: string;
  meaning: string;
  /** From 1, which send, group, band, note or side it belongs to; or 0. */
  index: number;
  /** It exists only if the console has that aux, the bus has that side, or the bus is the master. */
  needs: 'nothing' | 'aux' | 'side' | 'master';
  /** A `setup` is kept in the show, but is no part of a mix. An `action` is not kept. A `trigger` acts each time that it is set, and is never reported. */
  role: 'mix' | 'setup' | 'action' | 'trigger' | 'meter';
  unit: '' | 'dB' | 'Hz' | 'ms' | 'samples' | 's' | 'LUFS' | 'LU';
  /** The numbers below are in steps, as in four-byte messages. */
  steps_per_unit: number;
  /** Above `highest` where only the words are allowed. */
  lowest: number;
  highest: number;
  initial: number;
  law: 'linear' | 'log' | 'fader' | 'steps';
  /** How people write its number. */
  style: 'plain' | 'ratio' | 'left_right' | 'front_back' | 'bits' | 'speed' | 'taps';
  words: { value: number; text: string }[];
  /** `base` + 3 is written `text.3`. */
  series: { base: number; count: number; text: string }[];
  /** Whether a linked pair shares it. */
  follows_link: boolean;
  /** In a scene's fade it travels along its law, changes half-way, or is switched on at the start and off at the end. */
  fade: 'travel' | 'midway' | 'on_first';
  /** `if_set` is left alone by a scene that has it at its default. */
  recall: 'always' | 'if_set' | 'never';
  /** Whether copying a strip takes it. */
  paste: boolean;
  /** What it measures. */
  meter: '' | 'peak' | 'clip' | 'bbc' | 'din' | 'vu' | 'gate' | 'comp' | 'input' | 'loudness' | 'time';
  /** Its bit in a connection's choice of meters, or 0 if it is always sent. */
  meter_mask: number;
}

export interface Points {
  in: number | null;
  out: number | null;
  loop_from: number | null;
  loop_to: number | null;
}

export interface SceneEntry {
  number: number;
  name: string;
}

export interface SceneList {
  scenes: SceneEntry[];
  /** The last scene to be recalled, or 0. */
  recalled: number;
  /** How many steps there are to undo. */
  undo: number;
  /** And to redo. */
  redo: number;
}

export interface Schedule {
  lines: number;
  nodes: string[];
  sends: Send[];
}

export interface Section {
  name: string;
  title: string;
}

export interface Send {
  counter: number;
  from: string;
  to: string;
}

export interface Source {
  /** Its unique name. */
  source: string;
  title: string;
  take: number;
  date: string;
  length: number;
  tracks: number;
  comment: string;
  /** Its Broadcast WAV time. */
  stamp: number | null;
}

export type SourceColumn = 'source' | 'title' | 'take' | 'date' | 'length' | 'comment';

export interface TakeEntry {
  number: number;
  /** The take that it was made from, or 0. */
  before: number;
  name: string;
  kept: boolean;
  /** How many. */
  moves: number;
}

export interface TakeList {
  takes: TakeEntry[];
  current: number;
  /** Of the tape in seconds, or 0 if it has no end. */
  length: number;
}

export interface TapSet {
  number: number;
  /** Of the file that it came from, if any. */
  name: string;
  /** How many. */
  taps: number;
}

export interface TargetKind {
  /** Such as `ch`. */
  name: string;
  /** Which list of `parameters` it has. */
  scope: string;
  first_byte: number;
  count: number;
  numbered: boolean;
}

export type Time = number | string;

/** What each request takes, and what it gives. */
export interface Requests {
  /** Describe the console and its controls. */
  describe: [{
    /** List the controls of every bank, and not only of bank 0. */
    banks?: boolean;
  }, Description];
  /** Give the name of every target that has one. */
  names: [object, { names: Names }];
  /** Name a target. */
  name: [{
    /** Such as `ch.3`. */
    target: string;
    text: string;
  }, object];
  /** Set controls: all of them, or none. */
  set: [{
    /** Such as `ch.1-8.fader`. */
    name: string;
    /** As in a text file, so a switch is the text `true` or `false`. It is needed unless `text` is given. */
    value?: number | string;
    /** For `fir.taps`, a file of taps in place of `value`. */
    text?: string;
    /** That file's name. */
    file?: string;
  }, object];
  /** List the sets of filter taps, or give one. */
  taps: [{
    /** The set to give. */
    number?: number;
  }, { sets?: TapSet[]; taps?: number[] }];
  /** Give the filters of some strips. */
  filters: [{
    /** Up to 256 channel numbers, or names of strips. */
    channels: (number | string)[];
  }, {
    rate: number;
    /** For each strip, its low cut, high cut and four bands. */
    filters: Filter[][];
  }];
  /** Give one line's schedule, as `sigmix schedule --json` has it. */
  schedule: [{
    /** From 1. */
    line: number;
  }, Schedule];
  /** List the analyser's captures. */
  captures: [object, {
    /** Newest first. */
    captures: CaptureEntry[];
  }];
  /** Delete a capture. */
  delete_capture: [{ name: string }, object];
  /** Take back the last recall or gesture. */
  undo: [object, object];
  /** Bring back what the last undo took back. */
  redo: [object, object];
  /** List the scenes, and mark the last one recalled. */
  scenes: [object, SceneList];
  /** Store the desk as a scene, and give its number. */
  store_scene: [{
    /** A number or a name (default: the first number that is free). */
    scene?: number | string;
    /** Its name. */
    name?: string;
  }, { scene: number }];
  /** Recall a scene. */
  recall_scene: [{
    /** Its number or name. */
    scene: number | string;
    /** The length of the fade, in seconds (default: scene.fade). */
    fade?: number | string;
  }, object];
  /** Name a scene. */
  name_scene: [{
    /** Its number or name. */
    scene: number | string;
    /** Its new name. */
    name: string;
  }, object];
  /** Delete a scene. */
  delete_scene: [{
    /** Its number or name. */
    scene: number | string;
  }, object];
  /** Give a scene as TOML. */
  export_scene: [{
    /** Its number or name. */
    scene: number | string;
  }, { text: string }];
  /** Store a file as a scene, and give its number. */
  import_scene: [{
    /** A scene file. */
    text: string;
    /** What errors call the text. */
    file?: string;
    /** A number or a name (default: the first number that is free). */
    scene?: number | string;
    /** Its name. */
    name?: string;
  }, { scene: number }];
  /** List the automation's takes, and mark the current one. */
  takes: [object, TakeList];
  /** Make a take current; 0 is none. */
  select_take: [{
    /** Its number. */
    take?: number;
  }, object];
  /** Mark a take as kept. */
  keep_take: [{
    /** Its number (default: the current one). */
    take?: number;
  }, object];
  /** Name a take. */
  name_take: [{
    /** Its number. */
    take?: number;
    /** Its new name. */
    name: string;
  }, object];
  /** Delete a take. */
  drop_take: [{
    /** Its number (default: the current one). */
    take?: number;
  }, object];
  /** Delete all takes but the current one and those that are kept. */
  tidy_takes: [object, object];
  /** Give a take as a moves file. */
  export_take: [{
    /** Its number (default: the current one). */
    take?: number;
  }, { text: string }];
  /** Make a moves file the current take, and give its number. */
  import_take: [{
    /** A moves file. */
    text: string;
    /** What errors call the text. */
    file?: string;
    /** Its name. */
    name?: string;
  }, { take: number }];
  /** List a take's lanes. */
  lanes: [{
    /** Its number (default: the current one). */
    take?: number;
  }, { lanes: LaneEntry[] }];
  /** Give enough of a lane to draw it. */
  lane: [{
    columns: number;
    /** In seconds. */
    from: number;
    /** In seconds. */
    to: number;
    /** Of its control. */
    name: string;
    /** Its number (default: the current one). */
    take?: number;
  }, {
    /** The one in force at `from`, and then at most the lowest, highest and last of each column. */
    moves: Move[];
  }];
  /** Go to a time or a marker. */
  locate: [{
    /** Such as 83.5, 1:23.5, 00:01:23:12 or Chorus. */
    seconds: Time;
  }, object];
  /** Say where the tape is. */
  position: [object, { seconds: number; sample: number; speed: number }];
  /** Set the in, out and loop points; `none` clears one. */
  points: [{
    /** The time of the in point. */
    in?: Time | null;
    /** The time of the out point. */
    out?: Time | null;
    /** The time at which the loop starts. */
    loop_from?: Time | null;
    /** The time at which it ends. */
    loop_to?: Time | null;
  }, object];
  /** Record the armed channels from the in point to the out point. */
  punch: [{
    /** Listen to the punch without recording it. */
    rehearse?: boolean;
  }, object];
  /** List the edits. */
  tape: [object, EditList];
  /** Start again from a whole source. */
  edit_load: [{
    /** A source in the directory. */
    source: string;
  }, object];
  /** Add a source at the end. */
  edit_append: [{
    /** A source in the directory. */
    source: string;
    /** The start time in the source. */
    from?: Time;
    /** The end time in the source. */
    to?: Time;
    /** The source's first channel. */
    channel?: number;
    /** The first track. */
    track?: number;
    /** How many tracks. */
    tracks?: number;
    /** Seconds of silence before it. */
    gap?: Time;
    /** Its length in ms (default: 8, or what fits). */
    crossfade?: number;
    /** linear, power or exponential. */
    law?: FadeLaw;
    /** A change of level at the splice, in dB. */
    offset?: number;
    /** The time in ms in which the level returns to unity. */
    return?: number;
    /** The length in ms of a fade at its end, if nothing follows. */
    fade_out?: number;
  }, object];
  /** Lay a source over what is there. */
  edit_insert: [{
    /** A source in the directory. */
    source: string;
    /** The start time in the source. */
    from?: Time;
    /** The end time in the source. */
    to?: Time;
    /** The source's first channel. */
    channel?: number;
    /** The first track. */
    track?: number;
    /** How many tracks. */
    tracks?: number;
    /** Its length in ms (default: 8, or what fits). */
    crossfade?: number;
    /** linear, power or exponential. */
    law?: FadeLaw;
    /** A change of level at the splice, in dB. */
    offset?: number;
    /** The time in ms in which the level returns to unity. */
    return?: number;
    /** The length in ms of a fade at its end, if nothing follows. */
    fade_out?: number;
    /** A time, or stamp for the source's own (default: the in point). */
    at?: Time;
    /** Move what is there later. */
    push?: boolean;
  }, object];
  /** Take a stretch of a track from the same moment of another source. */
  edit_compile: [{
    /** A source in the directory. */
    source: string;
    /** The start time (default: the in point). */
    from?: Time;
    /** The end time (default: the out point). */
    to?: Time;
    /** The first track. */
    track?: number;
    /** How many tracks. */
    tracks?: number;
    /** The source's first channel. */
    channel?: number;
    /** Its length in ms (default: 8, or what fits). */
    crossfade?: number;
    /** linear, power or exponential. */
    law?: FadeLaw;
    /** A change of level at the splice, in dB. */
    offset?: number;
    /** The time in ms in which the level returns to unity. */
    return?: number;
    /** The length in ms of a fade at its end, if nothing follows. */
    fade_out?: number;
  }, object];
  /** Take a stretch out, and close the gap. */
  edit_cut: [{
    /** The start time (default: the in point). */
    from?: Time;
    /** The end time (default: the out point). */
    to?: Time;
    /** Its length in ms (default: 8, or what fits). */
    crossfade?: number;
    /** linear, power or exponential. */
    law?: FadeLaw;
    /** A change of level at the splice, in dB. */
    offset?: number;
    /** The time in ms in which the level returns to unity. */
    return?: number;
    /** The length in ms of a fade at its end, if nothing follows. */
    fade_out?: number;
  }, object];
  /** Silence a stretch. */
  edit_erase: [{
    /** The start time (default: the in point). */
    from?: Time;
    /** The end time (default: the out point). */
    to?: Time;
    /** The first track. */
    track?: number;
    /** How many tracks. */
    tracks?: number;
  }, object];
  /** Move tracks in time. */
  edit_slip: [{
    /** Seconds later, or earlier if negative. */
    by: Time;
    /** The first track. */
    track?: number;
    /** How many tracks. */
    tracks?: number;
  }, object];
  /** Change how an edit begins. */
  edit_splice: [{
    /** The edit's number. */
    edit: number;
    /** Its length in ms (default: 8, or what fits). */
    crossfade?: number;
    /** linear, power or exponential. */
    law?: FadeLaw;
    /** A change of level at the splice, in dB. */
    offset?: number;
    /** The time in ms in which the level returns to unity. */
    return?: number;
    /** The length in ms of a fade at its end, if nothing follows. */
    fade_out?: number;
    /** Seconds of silence before it. */
    gap?: Time;
  }, object];
  /** Move an edit's points in its source. */
  edit_trim: [{
    /** The edit's number. */
    edit: number;
    /** Seconds to add to its in point. */
    in?: Time;
    /** Seconds to add to its out point. */
    out?: Time;
  }, object];
  /** Change the order of the edits. */
  edit_move: [{
    /** The edit's number. */
    edit: number;
    /** The edit to put it before (default: at the end). */
    before?: number;
  }, object];
  /** Take an edit out. */
  edit_remove: [{
    /** The edit's number. */
    edit: number;
  }, object];
  /** Play a splice, with pre-roll and post-roll. */
  rehearse: [{
    /** The edit's number. */
    edit: number;
    /** in or out, for the lead-in or lead-out alone. */
    part?: 'both' | 'in' | 'out';
  }, object];
  /** Take back the last change to the list. */
  edit_undo: [object, object];
  /** Bring back the last change that was undone. */
  edit_redo: [object, object];
  /** Replace the list. */
  import_list: [{
    /** An edit list, as TOML or CMX3600. */
    text: string;
    /** What errors call the text. */
    file?: string;
    /** The frame rate of a CMX3600 list (default: tape.fps). */
    fps?: number | string;
  }, {
    /** What could not be honoured. */
    notes: string[];
  }];
  /** Give the list as text. */
  export_list: [{
    /** toml (the default), cmx or jump. */
    format?: ListFormat;
    /** The frame rate of a CMX3600 list (default: tape.fps). */
    fps?: number | string;
  }, {
    text: string;
    /** What could not be honoured. */
    notes: string[];
  }];
  /** List the markers and labels. */
  marks: [object, { markers: Marker[]; labels: Label[] }];
  /** Add a marker or a label, and give its number. */
  mark: [{
    /** Its time (default: where the tape is). */
    at?: Time;
    /** The end time, which makes it a label. */
    to?: Time;
    /** The track that it moves with when tracks are slipped. */
    track?: number;
    /** Its name, or its words. */
    text?: string;
  }, { marker?: number; label?: number }];
  /** Move or reword a marker or a label. */
  change_mark: [{
    /** Its number. */
    marker?: number;
    /** Its number. */
    label?: number;
    /** Its time (default: where the tape is). */
    at?: Time;
    /** The end time, which makes it a label. */
    to?: Time;
    /** The track that it moves with when tracks are slipped. */
    track?: number;
    /** Its name, or its words. */
    text?: string;
  }, object];
  /** Delete a marker or a label. */
  delete_mark: [{
    /** Its number. */
    marker?: number;
    /** Its number. */
    label?: number;
  }, object];
  /** Add the marks of an Audacity label file. */
  import_labels: [{
    /** A label file. */
    text: string;
    /** What errors call the text. */
    file?: string;
  }, object];
  /** Give the marks as an Audacity label file. */
  export_labels: [object, { text: string }];
  /** List the sources. */
  directory: [{
    /** source, title, take, date, length or comment. */
    sort?: SourceColumn;
    /** Last first. */
    reverse?: boolean;
    /** Look for new files first. */
    rescan?: boolean;
  }, { takes: Source[] }];
  /** Change a source's description. */
  describe_take: [{
    /** Its name. */
    source: string;
    /** Its title. */
    title?: string;
    /** Its take number. */
    take?: number;
    /** Such as 2026-12-23. */
    date?: string;
    /** Any other words. */
    comment?: string;
  }, object];
  /** Give enough of the tape, or of a source, to draw it. */
  waveform: [{
    source?: string;
    columns: number;
    /** In seconds. */
    from: number;
    /** In seconds. */
    to: number;
    /** The first track. */
    track: number;
    /** How many tracks. */
    tracks: number;
  }, {
    /** It is being drawn, so ask again. */
    pending?: boolean;
    /** For each track, each column's lowest and highest, in steps of 1/16384. */
    peaks?: number[][];
    /** False while part of it is still to be read. */
    whole?: boolean;
  }];
}

export type ServerEvent =
  /** Names change. One that has been cleared is empty. */
  | { event: 'names'; names: Names }
  /** A capture ends, or is deleted. */
  | {
      event: 'captures';
      /** Newest first. */
      captures: CaptureEntry[];
    }
  /** Something fails that no request is waiting for, such as writing a capture. */
  | { event: 'problem'; text: string }
  /** A four-byte message is refused, on a connection that has asked for causes. */
  | {
      event: 'refusal';
      /** Of the control, or empty. */
      name: string;
      code: ErrorCode;
      error: string;
    }
  /** Anything in the reply to `scenes` changes. */
  | {
      event: 'scenes';
      scenes: SceneEntry[];
      /** The last scene to be recalled, or 0. */
      recalled: number;
      /** How many steps there are to undo. */
      undo: number;
      /** And to redo. */
      redo: number;
    }
  /** Anything in the reply to `takes` changes. */
  | {
      event: 'takes';
      takes: TakeEntry[];
      current: number;
      /** Of the tape in seconds, or 0 if it has no end. */
      length: number;
    }
  /** The edit list, its marks or its points change. */
  | { event: 'tape' }
  /** The directory of sources changes. */
  | { event: 'directory' };

/** These hold up a connection's later input, unless they are sent with `background`. */
export const SLOW_REQUESTS: ReadonlySet<keyof Requests> = new Set([
  'set',
  'filters',
  'captures',
  'delete_capture',
  'store_scene',
  'recall_scene',
  'export_scene',
  'import_scene',
  'export_take',
  'import_take',
  'lanes',
  'lane',
  'locate',
  'points',
  'punch',
  'tape',
  'edit_load',
  'edit_append',
  'edit_insert',
  'edit_compile',
  'edit_cut',
  'edit_erase',
  'edit_slip',
  'edit_splice',
  'edit_trim',
  'edit_move',
  'edit_remove',
  'rehearse',
  'edit_undo',
  'edit_redo',
  'import_list',
  'export_list',
  'marks',
  'mark',
  'change_mark',
  'delete_mark',
  'import_labels',
  'export_labels',
  'directory',
  'describe_take',
  'waveform',
] as const);
