package io.github.nilometer.io.series;

import io.github.nilometer.engine.Row;

/**
 * A row of a stream. A text that it lacks is empty.
 *
 * @param row the values, which are all missing if there is a problem
 * @param line its line in the stream, from 1
 * @param label its time as typed
 * @param time seconds since 1970, a plain number such as a year, or NaN
 * @param key the stream that it belongs to, among many
 * @param tag its text in the label column
 * @param problem why it could not be read
 */
public record Arrival(Row row, long line, String label, double time, String key, String tag, String problem) {}
