import { expect, test } from 'vitest';
import { createLanes } from './lanes.js';

/** Sends `count` messages at once, and tells for each answer whether the queue is asked for more. */
function burst(lanes, count) {
  for (let sent = 0; sent < count; sent++) lanes.enter('wiki');
  return Array.from({ length: count }, () => lanes.leave('wiki'));
}

test('a backlog goes on when the app has answered everything before the next half arrives', () => {
  const lanes = createLanes();
  const width = lanes.room('wiki');
  expect(burst(lanes, width)).toContain(true);
  expect(burst(lanes, width / 2)).toContain(true);
});

test('a single message does not have the queue asked again', () => {
  expect(burst(createLanes(), 1)).toEqual([false]);
});
