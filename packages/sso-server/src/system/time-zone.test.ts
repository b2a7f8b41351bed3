import { expect, test } from 'vitest';
import { midnightIn, wallTime } from './time-zone.js';

test.each([
  ['UTC', '2030-01-15 23:30:05'],
  ['Europe/London', '2030-01-15 23:30:05'],
  ['Asia/Kathmandu', '2030-01-16 05:15:05'],
  ['America/St_Johns', '2030-01-15 20:00:05'],
])('a clock in %s shows %s', (zone, shown) => {
  expect(wallTime(zone, Date.parse('2030-01-15T23:30:05Z'))).toBe(shown);
});

test.each([
  ['Europe/Paris', '2024-03-31', '2024-03-30T23:00:00Z'],
  ['Europe/Paris', '2024-04-01', '2024-03-31T22:00:00Z'],
  ['Europe/Paris', '2024-10-28', '2024-10-27T23:00:00Z'],
  ['America/Havana', '2024-03-10', '2024-03-10T05:00:00Z'],
  ['America/Havana', '2024-11-03', '2024-11-03T04:00:00Z'],
  ['America/Santiago', '2024-04-07', '2024-04-07T04:00:00Z'],
])('in %s, where the clocks change, %s begins at %s', (zone, day, start) => {
  expect(midnightIn(zone, Date.parse(day))).toBe(Date.parse(start));
});
