// One opening of one microphone, as blocks of mono samples at the browser's own rate.

/** docs/results.md has what each of these does to recognition. */
export const PROCESSING = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

/**
 * @param {MediaTrackConstraints} wanted
 * @param {(samples: Float32Array<ArrayBuffer>) => void} take
 */
export async function capture(wanted, take) {
  // With the usual, shorter buffer, a busy computer drops a little of the sound every few seconds.
  const context = new AudioContext({ latencyHint: "playback" });
  try {
    // First, so that no sound goes by while it loads.
    await context.audioWorklet.addModule(new URL("capture-worklet.js", import.meta.url));
    const node = new AudioWorkletNode(context, "capture", {
      numberOfOutputs: 0,
      channelCount: 1,
      channelCountMode: "explicit",
    });
    const stream = await navigator.mediaDevices.getUserMedia({ audio: { ...PROCESSING, ...wanted } });
    const track = /** @type {MediaStreamTrack} */ (stream.getAudioTracks()[0]);
    const source = context.createMediaStreamSource(stream);
    source.connect(node);
    node.port.onmessage = ({ data }) => track.readyState === "live" && take(data);
    // A page that has the microphone needs no click to start its sound.
    context.resume();
    const close = () => {
      source.disconnect();
      track.stop();
      context.close();
    };
    return { track, context, close };
  } catch (error) {
    context.close();
    throw error;
  }
}
