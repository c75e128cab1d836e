// Gathers samples into blocks of 20 ms, however they come.

const BLOCK_SECONDS = 0.02;

/**
 * @param {number} rate
 * @param {(block: Float32Array<ArrayBuffer>) => void} take
 * @returns {(samples: Iterable<number>) => void}
 */
export function inBlocks(rate, take) {
  const block = new Float32Array(Math.round(rate * BLOCK_SECONDS));
  let filled = 0;
  return (samples) => {
    for (const sample of samples) {
      block[filled] = sample;
      filled = (filled + 1) % block.length;
      if (!filled) take(block.slice());
    }
  };
}
