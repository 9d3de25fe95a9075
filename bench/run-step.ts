/** Runs one step and prints its result: node bench/out/run-step.js STEP SIZE FOLDER [VARIANT]. Add --cpu-prof to profile it. */
import { STEPS } from './steps';
import { type SizeName, SIZES } from './tenant/sizes';

const [step, size, folder, variant] = process.argv.slice(2) as [
  keyof typeof STEPS,
  SizeName,
  string,
  string?,
];
console.log(JSON.stringify(await STEPS[step]({ folder, size: SIZES[size], variant })));
