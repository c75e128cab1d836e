// Keeps a microphone open while there is one to be had, and says why when there is not.

import { capture } from "./capture.js";
import { byId } from "./dom.js";
import { clearNotice, showNotice } from "./notices.js";

/** @import { Link } from "./link.js" */

const GONE = "The microphone has gone. Listening resumes when it is back.";
/** @type {Record<string, string>} by the name of the browser's error */
const FAULTS = {
  NotAllowedError: "The browser has not allowed the microphone. Allow it from the icon beside the address.",
  NotFoundError: "No microphone was found. Listening begins when one is plugged in.",
  NotReadableError:
    "The microphone cannot be opened. Another program may have it, or the system may not let the browser use it.",
};
const REMEMBERED = "microphone";
const STARTING_MS = 2000;

export class Microphone {
  #menu = /** @type {HTMLSelectElement} */ (byId("device"));
  /** @type {Awaited<ReturnType<typeof capture>> | undefined} */
  #open;
  /** @type {string | null} its name, or a part of it */
  #wanted = null;
  #openings = 0;
  #isOn = false;
  #wasLost = false;
  #work = Promise.resolve();

  /** @param {Link} link */
  constructor(link) {
    this.link = link;
    this.#menu.addEventListener("change", () => this.choose(this.#menu.value));
    navigator.mediaDevices.addEventListener("devicechange", () => this.#renew(false));
    navigator.permissions.query({ name: "microphone" }).then((permission) => {
      permission.addEventListener("change", () => this.#renew(false));
    });
  }

  /** @param {string | null} wanted */
  turnOn(wanted) {
    this.#wanted ??= wanted ?? localStorage.getItem(REMEMBERED);
    this.#isOn = true;
    this.#renew();
  }

  /**
   * @param {string} name
   * @param {string} kept the one for the next visit
   */
  choose(name, kept = name) {
    this.#wanted = name;
    localStorage.setItem(REMEMBERED, kept);
    this.#renew(false);
  }

  turnOff() {
    this.#isOn = false;
    this.#close();
    clearNotice("microphone");
  }

  /** One at a time, since the browser may take long to open one. */
  #renew(evenIfOpen = true) {
    this.#work = this.#work.then(async () => {
      try {
        if (this.#isOn) await this.#listen(evenIfOpen);
      } catch (error) {
        this.#close();
        const { name, message } = /** @type {Error} */ (error);
        const cause = name === "NotFoundError" && this.#wasLost ? GONE : FAULTS[name];
        this.#tell(cause ?? `The microphone cannot be opened: ${message}.`);
      }
      const names = Array.from(this.#menu.options, ({ value }) => value);
      this.link.send({ type: "microphones", names, in_use: this.#open?.track.label ?? null });
    });
  }

  /** @param {boolean} evenIfOpen */
  async #listen(evenIfOpen) {
    const mustAsk = !(await inputs()).length;
    if (mustAsk) await this.#askForPermission();
    const devices = await inputs();
    const wanted = this.#wanted?.toLowerCase();
    const device =
      devices.find(({ label }) => label.toLowerCase() === wanted) ??
      devices.find(({ label }) => wanted && label.toLowerCase().includes(wanted));
    this.#menu.replaceChildren(...devices.map(({ label }) => new Option(label, label)));
    this.#menu.hidden = !devices.length;
    if ((evenIfOpen && !mustAsk) || !this.#open || (device && device.label !== this.#open.track.label)) {
      await this.#start(device ? { deviceId: { exact: device.deviceId } } : {});
    }
    const name = this.#open?.track.label;
    if (!name) return;
    if (device && !this.#open?.awaitsClick()) clearNotice("microphone");
    this.#menu.value = name;
    if (wanted && !device)
      showNotice("microphone", `“${this.#wanted}” is not plugged in, so ${name} is used.`);
  }

  /** Until it is given, the browser keeps the names of the devices to itself. */
  async #askForPermission() {
    const asking = setTimeout(
      showNotice,
      STARTING_MS,
      "microphone",
      "To speak, allow the microphone when the browser asks.",
    );
    try {
      await this.#start({});
    } finally {
      clearTimeout(asking);
    }
  }

  /** @param {MediaTrackConstraints} device */
  async #start(device) {
    this.#close();
    const opening = ++this.#openings;
    const open = await capture(device, (samples) => {
      if (this.#open && opening === this.#openings) this.link.sendSound(samples);
    });
    if (!this.#isOn) return open.close();
    const { track, rate } = open;
    this.#open = open;
    this.link.send({ type: "microphone", rate, name: track.label });
    clearNotice("microphone");
    track.addEventListener("ended", () => {
      this.#wasLost = true;
      this.#close();
      this.#tell(GONE);
      this.#renew();
    });
    setTimeout(() => {
      if (open.awaitsClick()) this.#tell("The browser waits for a click before it lets a page listen.");
    }, STARTING_MS);
  }

  #close() {
    if (!this.#open) return;
    this.#open.close();
    this.#open = undefined;
    this.link.send({ type: "microphone_gone" });
  }

  /** @param {string} cause */
  #tell(cause) {
    showNotice("microphone", `${cause} Typing still works.`, {
      label: "Try again",
      act: () => this.#renew(),
    });
  }
}

async function inputs() {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices.filter(({ kind, label }) => kind === "audioinput" && label);
}
