import { expect, onTestFinished, test, vi } from 'vitest';
import { guardRealm } from './guard.js';

test('a read that is asked for during a shutdown leaves no timer to keep the process alive', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const nobody = async () => [];
  const realm = guardRealm({ search: nobody, searchMany: nobody }, { name: 'staff', cacheFor: 0 });
  await expect(realm.findMany(['alice'], AbortSignal.abort())).rejects.toThrow();
  expect(vi.getTimerCount()).toBe(0);
});
