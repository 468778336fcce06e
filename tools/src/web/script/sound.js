// The queue of samples that the engine has mixed.

import { engine } from "./engine.js";

const SAMPLE_RATE = 48000;

/** @type {AudioContext | undefined} */
let speaker;
/** The frame of the speaker's clock at which the queued sound ends. */
let soundEnd = 0;

/** Sound may start only just after a key, a click or a tap. */
export function startSound() {
  speaker ??= new AudioContext({ sampleRate: SAMPLE_RATE });
  speaker.resume().catch(() => {});
}

export function queuedSound() {
  if (speaker?.state !== "running") return -1;
  const now = Math.ceil(speaker.currentTime * SAMPLE_RATE);
  soundEnd = Math.max(soundEnd, now);
  return soundEnd - now;
}

/** @type {(pointer: number, count: number) => void} */
export function queueSound(pointer, count) {
  if (!speaker || count === 0) return;
  const samples = new Int16Array(engine.memory.buffer, pointer >>> 0, count);
  const buffer = speaker.createBuffer(2, count / 2, SAMPLE_RATE);
  const sides = [buffer.getChannelData(0), buffer.getChannelData(1)];
  samples.forEach((sample, at) => (sides[at & 1][at >> 1] = sample / 32768));
  const source = new AudioBufferSourceNode(speaker, { buffer });
  source.connect(speaker.destination);
  source.start(soundEnd / SAMPLE_RATE);
  soundEnd += buffer.length;
}
