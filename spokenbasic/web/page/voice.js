// Read-back: plays the tone and says the words that the session sends, and tells it when that starts and ends.

import { byId } from "./dom.js";
import { clearNotice, showNotice } from "./notices.js";

/** @import { Speak } from "./frames.js" */
/** @import { Link } from "./link.js" */

const NO_VOICE =
  "This browser has no voice on this computer for the language, so only tones are played. Add one in the system’s speech settings; on Linux, install speech-dispatcher and espeak-ng.";
const NEEDS_CLICK = "The browser lets this page speak only after a click or a key.";
const VOICES_MS = 2000;
const WATCH_MS = 500;

export class Voice {
  /** @type {AbortController | undefined} */
  #saying;
  #switch = /** @type {HTMLInputElement} */ (byId("read-back"));
  /** @type {Promise<unknown> | undefined} */
  #voicesKnown;

  /** @param {Link} link */
  constructor(link) {
    this.link = link;
    this.#switch.addEventListener("change", () => link.send({ type: "read_back", on: this.#switch.checked }));
    byId("quiet").addEventListener("click", () => link.send({ type: "hush" }));
    document.addEventListener("keydown", ({ key }) => key === "Escape" && link.send({ type: "hush" }));
    // Speech would go on after a reload, unknown to the session.
    addEventListener("pagehide", () => this.hush());
  }

  /** @param {boolean} isOn */
  show(isOn) {
    this.#switch.checked = isOn;
    if (!isOn && byId("quiet").contains(document.activeElement)) byId("entry").focus();
    byId("quiet").hidden = !isOn;
    if (!isOn) clearNotice("voice");
  }

  /** @param {Speak} speak */
  async say({ tone, text, rate, lang }) {
    const saying = new AbortController();
    const { signal } = saying;
    this.#saying = saying;
    try {
      const voice = await this.#localVoice(lang);
      if (signal.aborted) return;
      if (voice) clearNotice("voice");
      else showNotice("voice", NO_VOICE);
      this.link.send({ type: "speaking", on: true });
      if (tone) await played(new Audio(`${tone}.wav`), signal);
      if (text && voice && !signal.aborted) {
        await spoken(
          Object.assign(new SpeechSynthesisUtterance(text), { voice, rate, lang: voice.lang }),
          signal,
        );
      }
    } finally {
      if (this.#saying === saying) this.link.send({ type: "speaking", on: false });
    }
  }

  hush() {
    this.#saying?.abort();
  }

  /**
   * The others send the text to a server.
   * @param {string} lang
   */
  async #localVoice(lang) {
    // The list is empty until the browser has asked the system.
    this.#voicesKnown ??= new Promise((resolve) => {
      speechSynthesis.addEventListener("voiceschanged", resolve);
      setTimeout(resolve, speechSynthesis.getVoices().length ? 0 : VOICES_MS);
    });
    await this.#voicesKnown;
    const voices = speechSynthesis
      .getVoices()
      .filter((voice) => voice.localService && voice.lang.split(/[-_]/)[0] === lang);
    return (
      voices.find((voice) => voice.default) ??
      voices.find((voice) => voice.lang === navigator.language) ??
      voices[0]
    );
  }
}

/**
 * @param {HTMLAudioElement} audio
 * @param {AbortSignal} signal
 */
function played(audio, signal) {
  return new Promise((resolve) => {
    signal.addEventListener("abort", () => audio.pause());
    for (const ending of ["ended", "pause", "error"]) audio.addEventListener(ending, resolve);
    audio.play().catch(resolve);
  });
}

/**
 * @param {SpeechSynthesisUtterance} utterance
 * @param {AbortSignal} signal
 */
async function spoken(utterance, signal) {
  let watch = 0;
  await new Promise((resolve) => {
    signal.addEventListener("abort", () => resolve(speechSynthesis.cancel()));
    utterance.addEventListener("end", resolve);
    utterance.addEventListener("error", ({ error }) =>
      resolve(error === "not-allowed" && showNotice("voice", NEEDS_CLICK)),
    );
    // Some voices never tell of their end, and until then the session hears only a few phrases.
    watch = setInterval(
      () => speechSynthesis.speaking || speechSynthesis.pending || resolve(utterance),
      WATCH_MS,
    );
    speechSynthesis.speak(utterance);
  });
  clearInterval(watch);
}
