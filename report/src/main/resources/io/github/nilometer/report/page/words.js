// Numbers and times as text. Nothing here depends on the reader's locale.

const grouped = (number) => number.toLocaleString("en-GB");
const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 || noun.endsWith("s") ? "" : "s"}`;
const percent = (share) => `${Number((100 * share).toPrecision(10))}%`;
const magnitude = (value) => Math.floor(Math.log10(Math.abs(value)));

/** Returns a number with all its digits, and a proper minus sign. */
function numeral(value) {
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e12)
      ? value.toExponential()
      : value.toLocaleString("en-GB", { maximumSignificantDigits: 15, useGrouping: size >= 1e4 });
  return (value === 0 ? "0" : text).replace("e+", "e").replaceAll("-", "−");
}

/** Rounds to significant digits, but never rounds away whole units below a million. */
function rounded(value, digits = 3) {
  if (value === null || value === undefined) return "–";
  const whole = magnitude(value) + 1;
  return numeral(Number(value.toPrecision(clamp(whole <= 6 ? Math.max(digits, whole) : digits, 1, 15))));
}

/** Rounds to the digits that matter beside a spread, so that 100000005 does not become 1e8. */
function beside(value, spread) {
  if (!value || !(spread > 0)) return rounded(value, 6);
  const digits = magnitude(value) - magnitude(spread) + 2;
  return digits < 1 ? "0" : rounded(value, digits);
}

/** A chance never claims certainty. */
function chance(value) {
  return value >= 0.995 ? ">99%" : value < 0.005 ? "<1%" : `${Math.round(100 * value)}%`;
}

const hasLabels = report.time.labels.length > 0;

/** Returns the user's label of a row. In a thinned series it is that of the first row of its bucket. */
function timeLabel(row) {
  if (row >= report.rows) return report.time.future[row - report.rows] || `+${row - report.rows + 1}`;
  if (!hasLabels) return grouped(row);
  return row === report.rows - 1 ? report.time.last : report.time.labels[bucketOf(row)];
}

/** Returns a label as a sentence needs it: a bare index is called a row. */
const timeInWords = (label) => (hasLabels ? label : `row ${label}`);

const everyRows = (spacing) => (spacing === 1 ? "at every row" : `every ${grouped(spacing)} rows`);
