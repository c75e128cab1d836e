// What the server sends, which spokenbasic/web/view/ makes. This file is only for the type check.

/** Some text, and the classes that it is drawn in. */
export type Runs = [string, string][];

export interface Constants {
  has_microphone: boolean;
  device: string | null;
  lang: string;
  keys: string[];
  phrases: Record<string, string>;
}

export interface Variable {
  name: string;
  value: string;
  was: string | null;
}

export interface State {
  activity: "listening" | "hearing" | "typing" | "asking" | "running" | "input" | "key" | "asleep";
  hint: string;
  file: string | null;
  lines: number;
  unsaved: boolean;
  current_line: number | null;
  next_number: number | null;
  recording: boolean;
  running: boolean;
  replying: boolean;
  takes_keys: boolean;
  revision: number;
  top: number;
  focus: number | null;
  breakpoints: number[];
  next_line: number | null;
  variables: Variable[];
  watches: Variable[];
  calls: { name: string; line: number | null }[];
  reads_back: boolean;
  speed: number | null;
}

export interface Row {
  runs: Runs;
  depth: number;
  text?: string;
  error?: string;
  is_warning?: boolean;
  is_changed?: boolean;
  is_doubted?: boolean;
}

export interface ListingChange {
  splices: { start: number; remove: number; rows: Row[] }[];
  numbers?: number[];
}

/** Of the items that the page has, the last `keep` stay. */
export interface Tail<Item> {
  keep: number;
  add: Item[];
}

export interface ScreenChange {
  /** Null is the rule between two runs. */
  finished?: Tail<Runs | null>;
  live?: { rows: Runs[]; is_grid: boolean };
}

export interface PictureChange {
  is_closed?: boolean;
  /** These two come with a whole picture. */
  size?: [width: number, height: number];
  palette?: [red: number, green: number, blue: number][];
  /** Its pixels are the binary message before the frame: a place in the palette each. */
  area?: [left: number, top: number, width: number, height: number];
  description?: string;
  printed?: string[];
}

/** All that are yet to end. Times are seconds by the server's clock, and 0 hertz is a rest. */
export interface NotesChange {
  now: number;
  /** How often the sound has been stopped. */
  stops: number;
  notes: [start: number, end: number, hertz: number][];
}

export interface Entry {
  look: string;
  runs: Runs;
  continues?: boolean;
  is_tall?: boolean;
  words?: string;
}

export interface Answer {
  label: string;
  line: string;
  runs?: Runs;
}

export interface Program {
  file: string;
  name: string;
  line: string;
}

export interface Speak {
  type: "speak";
  tone: string | null;
  text: string;
  rate: number;
  lang: string;
}

/** Only the parts that have changed. */
export interface Frame {
  constants?: Constants;
  state?: State;
  level?: number | null;
  words?: string;
  listing?: ListingChange;
  screen?: ScreenChange;
  picture?: PictureChange;
  notes?: NotesChange;
  microphone?: { name: string; kept: string };
  conversation?: Tail<Entry>;
  answers?: Answer[];
  sayings?: { words: string; runs: Runs }[];
  programs?: { own: Program[]; examples: Program[] };
  speech?: (Speak | { type: "hush" })[];
  /** How many more of the page's entries the session has taken. */
  taken?: number;
}
