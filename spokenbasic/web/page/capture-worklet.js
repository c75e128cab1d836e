// On the audio thread: passes the microphone's samples to the page.

import { inBlocks } from "./blocks.js";

class Capture extends AudioWorkletProcessor {
  #add = inBlocks(sampleRate, (block) => this.port.postMessage(block));

  /** @param {Float32Array[][]} inputs */
  process(inputs) {
    this.#add(inputs[0]?.[0] ?? []);
    return true;
  }
}

registerProcessor("capture", Capture);
