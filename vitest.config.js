import { defineConfig } from 'vitest/config';

// Test files share their modules, so that each parser warms up once and not once a file.
const shared = { isolate: false, testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/peers/**'] } },
      { test: { ...shared, name: 'peers', include: ['test/peers/**/*.test.ts'] } },
    ],
  },
});
