// A clock that moves only when a test moves it.
export interface FakeClock {
  now(): number;
  advance(ms: number): void;
}

/** Starts at the real time, so that expiry times handed to real stores lie in their future. */
export function fakeClock(start = Date.now()): FakeClock {
  let time = start;
  return {
    now: () => time,
    advance: (ms) => {
      time += ms;
    },
  };
}
