// One opening of one microphone, as blocks of mono samples at the browser's own rate.

import { inBlocks } from "./blocks.js";

/** @typedef {(samples: Float32Array<ArrayBuffer>) => void} Take */
/** @typedef {{ track: MediaStreamTrack, rate: number, awaitsClick: () => boolean, close: () => void }} Opening */

/** docs/results.md has what each of these does to recognition. */
const PROCESSING = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
/** About a minute, so that a page which is held up loses nothing. */
const FRAMES_KEPT = 6000;
/** @type {(new (source: object) => { readable: ReadableStream<AudioData> }) | undefined} */
const TrackProcessor = Reflect.get(window, "MediaStreamTrackProcessor");

/**
 * Web Audio keeps, for good, the delay of the computer's longest stall, and fills a stall with silence.
 * So the track is read directly in the browsers that allow it.
 * @param {MediaTrackConstraints} wanted
 * @param {Take} take
 * @returns {Promise<Opening>}
 */
export async function capture(wanted, take) {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: { ...PROCESSING, ...wanted } });
  const track = /** @type {MediaStreamTrack} */ (stream.getAudioTracks()[0]);
  try {
    if (!TrackProcessor) return await throughWorklet(track, take);
    return await directly(track, new TrackProcessor({ track, maxBufferSize: FRAMES_KEPT }).readable, take);
  } catch (error) {
    track.stop();
    throw error;
  }
}

/**
 * @param {MediaStreamTrack} track
 * @param {ReadableStream<AudioData>} frames
 * @param {Take} take
 * @returns {Promise<Opening>}
 */
async function directly(track, frames, take) {
  const reader = frames.getReader();
  const { value: first } = await reader.read();
  if (!first) throw new DOMException("it gave no sound", "NotReadableError");
  const rate = first.sampleRate;
  const add = inBlocks(rate, take);
  first.close();
  reader.releaseLock();
  frames.pipeTo(new WritableStream({ write: (frame) => add(mixed(frame)) }));
  return { track, rate, awaitsClick: () => false, close: () => track.stop() };
}

/** @param {AudioData} frame is used up */
function mixed(frame) {
  const channels = Array.from({ length: frame.numberOfChannels }, (_, planeIndex) => {
    const channel = new Float32Array(frame.numberOfFrames);
    frame.copyTo(channel, { planeIndex, format: "f32-planar" });
    return channel;
  });
  frame.close();
  const sum = channels.reduce((sum, channel) => sum.map((sample, at) => sample + (channel[at] ?? 0)));
  return sum.map((sample) => sample / channels.length);
}

/**
 * @param {MediaStreamTrack} track
 * @param {Take} take
 * @returns {Promise<Opening>}
 */
async function throughWorklet(track, take) {
  // With the usual, shorter buffer, a busy computer drops a little of the sound every few seconds.
  const context = new AudioContext({ latencyHint: "playback" });
  await context.audioWorklet.addModule(new URL("capture-worklet.js", import.meta.url));
  const node = new AudioWorkletNode(context, "capture", {
    numberOfOutputs: 0,
    channelCount: 1,
    channelCountMode: "explicit",
  });
  const source = context.createMediaStreamSource(new MediaStream([track]));
  source.connect(node);
  node.port.onmessage = ({ data }) => take(data);
  const close = () => {
    source.disconnect();
    track.stop();
    context.close();
  };
  return { track, rate: context.sampleRate, awaitsClick: () => context.state === "suspended", close };
}
