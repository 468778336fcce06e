// The running game: its memory, and the signals that wait for it.

export const engine = {
  memory: new WebAssembly.Memory({ initial: 0 }),
  /** The game as the engine knows it, or 0 while none runs. */
  game: 0,
};

/** @type {(pointer: number, length: number) => Uint8Array<ArrayBuffer>} */
export const bytesAt = (pointer, length) => new Uint8Array(engine.memory.buffer, pointer >>> 0, length);
/** @type {(pointer: number, length: number) => Int32Array} */
export const numbersAt = (pointer, length) => new Int32Array(engine.memory.buffer, pointer >>> 0, length);
/** @type {(bytes: Uint8Array) => string} */
export const decode = (bytes) => new TextDecoder().decode(bytes);

/** @type {string[]} */
export const signals = [];
/** @type {(...words: unknown[]) => void} */
export const signal = (...words) => void (engine.game && signals.push(words.join(" ")));
