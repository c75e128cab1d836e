// The sounds that a program makes.

const BEEP = { hertz: 800, seconds: 0.25, loudness: 0.1 };

/** @type {AudioContext | undefined} */
let context;
let busyUntil = 0;

export function beep() {
  context ??= new AudioContext();
  if (context.currentTime < busyUntil) return;
  busyUntil = context.currentTime + BEEP.seconds;
  const tone = new OscillatorNode(context, { frequency: BEEP.hertz });
  tone.connect(new GainNode(context, { gain: BEEP.loudness })).connect(context.destination);
  tone.start();
  tone.stop(busyUntil);
}
