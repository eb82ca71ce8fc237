// Usage: node augurs.js DETECTOR FILE REPEATS. Prints the microseconds per row of each repeat, after a warm-up.
import { readFileSync } from 'node:fs';
import { ChangepointDetector, initSync } from '@bsull/augurs/changepoint';

const [detector, file, repeats] = process.argv.slice(2);
initSync({ module: readFileSync(new URL('node_modules/@bsull/augurs/changepoint_bg.wasm', import.meta.url)) });
const series = Float64Array.from(readFileSync(file, 'utf8').trim().split('\n'), Number);

// The warm-up takes the whole series, since the first run of that length is a fifth slower than later ones.
ChangepointDetector[detector]().detectChangepoints(series);
for (let repeat = 0; repeat < Number(repeats); repeat++) {
  const began = performance.now();
  ChangepointDetector[detector]().detectChangepoints(series);
  console.log((1000 * (performance.now() - began)) / series.length);
}
