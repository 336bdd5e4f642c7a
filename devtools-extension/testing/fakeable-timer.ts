export { setTimer } from '../../sdk/testing/fakeable-timer.ts';
