// Threads and child processes run the bundle, so vitest builds it before any test.
export { bundle as setup } from './bundle.ts';
