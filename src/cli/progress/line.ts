// The state of the progress line, in memory that two threads share under one lock: the working
// thread sets the phase and wipes the line, and the ticker draws it.
import { writeSync } from "node:fs";

const [lock, drawn, length] = [0, 1, 2];
const capacity = 200;
const wipe = "\r\x1b[K";

export class ProgressLine {
  private readonly state: Int32Array;
  private readonly phase: Uint16Array;

  constructor(readonly memory = new SharedArrayBuffer(12 + 2 * capacity)) {
    this.state = new Int32Array(memory, 0, 3);
    this.phase = new Uint16Array(memory, 12);
  }

  /** While the phase is empty, nothing is drawn. */
  setPhase(text: string): void {
    this.locked(() => {
      this.state[length] = Math.min(text.length, capacity);
      for (let i = 0; i < this.state[length]; i++) this.phase[i] = text.charCodeAt(i);
    });
  }

  /** Wipes the line, and keeps it away while `print` runs. */
  aside(print: () => void): void {
    this.locked(() => {
      if (this.state[drawn]) writeSync(2, wipe);
      this.state[drawn] = 0;
      print();
    });
  }

  draw(layout: (phase: string) => string): void {
    this.locked(() => {
      if (this.state[length] === 0) return;
      const phase = String.fromCharCode(...this.phase.subarray(0, this.state[length]));
      writeSync(2, wipe + layout(phase));
      this.state[drawn] = 1;
    });
  }

  private locked(work: () => void): void {
    while (Atomics.exchange(this.state, lock, 1) === 1) Atomics.wait(this.state, lock, 1);
    try {
      work();
    } finally {
      Atomics.store(this.state, lock, 0);
      Atomics.notify(this.state, lock);
    }
  }
}
