// The program's SOUND, PLAY and BEEP: a square wave, as a PC's loudspeaker gave.

import { clearNotice, showNotice } from "./notices.js";

/** @import { NotesChange } from "./frames.js" */

const LOUDNESS = 0.06;
/** All is played this much later, so that each note has come before the last one ends. In seconds. */
const LEAD = 0.08;
/** A program takes a moment between two notes. The first is held through a gap as short as this. */
const BRIDGE = 0.025;
/** The session knows the notes by their times, so those that have slipped further are set right. */
const MOST_SLIP = 0.12;
const STARTING_MS = 1000;
const NEEDS_CLICK = "The browser lets this page play the program’s sound only after a click or a key.";

export class Notes {
  /** @type {AudioContext | undefined} */
  #context;
  /** @type {Tune | undefined} */
  #tune;
  /** @type {{ change: NotesChange, cameAt: number } | undefined} what came before the browser could play */
  #waiting;
  #stops = 0;

  constructor() {
    for (const type of ["click", "keydown"])
      document.addEventListener(type, () => this.#context?.resume(), { capture: true });
  }

  /** @param {NotesChange} change */
  change(change) {
    if (change.stops !== this.#stops) this.hush();
    this.#stops = change.stops;
    if (!change.notes.length) return;
    this.#context ??= this.#newContext();
    if (this.#context.state === "running") this.#schedule(this.#context, change.notes, change.now);
    else this.#waiting = { change, cameAt: performance.now() };
  }

  hush() {
    this.#tune?.stop();
    this.#tune = this.#waiting = undefined;
  }

  #newContext() {
    const context = new AudioContext();
    const complaint = setTimeout(showNotice, STARTING_MS, "notes", NEEDS_CLICK);
    context.addEventListener("statechange", () => {
      if (context.state !== "running") return;
      clearTimeout(complaint);
      clearNotice("notes");
      if (!this.#waiting) return;
      const { change, cameAt } = this.#waiting;
      this.#waiting = undefined;
      this.#schedule(
        context,
        change.notes,
        change.now + Math.max((performance.now() - cameAt) / 1000 - LEAD, 0),
      );
    });
    return context;
  }

  /**
   * @param {AudioContext} context
   * @param {NotesChange["notes"]} notes
   * @param {number} now
   */
  #schedule(context, notes, now) {
    const shift = context.currentTime + LEAD - now;
    let played = 0;
    if (this.#tune && (this.#tune.isOver || Math.abs(shift - this.#tune.shift) > MOST_SLIP)) {
      if (this.#tune.isOver) played = this.#tune.end;
      this.hush();
    }
    for (const [start, end, hertz] of notes) {
      if (end <= Math.max(this.#tune?.end ?? played, now - LEAD)) continue;
      this.#tune ??= new Tune(context, shift);
      this.#tune.add(start, end, hertz);
    }
  }
}

/** Notes on one oscillator, whose wave goes on unbroken from each to the next. */
class Tune {
  /** By the server's clock. */
  end = 0;

  /**
   * @param {AudioContext} context
   * @param {number} shift from the server's clock to the context's
   */
  constructor(context, shift) {
    this.context = context;
    this.shift = shift;
    this.wave = new OscillatorNode(context, { type: "square" });
    this.volume = new GainNode(context, { gain: 0 });
    this.wave.connect(this.volume).connect(context.destination);
    this.wave.addEventListener("ended", () => this.stop());
    this.wave.start();
  }

  /** Or so nearly that it could end before it is given more. */
  get isOver() {
    return this.end + this.shift < this.context.currentTime + this.context.baseLatency;
  }

  /**
   * @param {number} start
   * @param {number} end
   * @param {number} hertz
   */
  add(start, end, hertz) {
    // Old programs rest on a pitch that nobody can hear.
    const sounds = hertz > 0 && hertz < this.context.sampleRate / 2;
    if (this.end && start - this.end > BRIDGE) this.volume.gain.setValueAtTime(0, this.#timeOf(this.end));
    if (sounds) this.wave.frequency.setValueAtTime(hertz, this.#timeOf(start));
    this.volume.gain.setValueAtTime(sounds ? LOUDNESS : 0, this.#timeOf(start));
    this.wave.stop(this.#timeOf(end));
    this.end = end;
  }

  stop() {
    this.wave.stop();
    this.volume.disconnect();
  }

  /** @param {number} time by the server's clock */
  #timeOf(time) {
    return Math.max(time + this.shift, this.context.currentTime);
  }
}
