/** The job's Kafka sink, which makes sure that what it wrote was committed. It is not for use as a library. */
@NullMarked
package io.github.nilometer.flink.sink;

import org.jspecify.annotations.NullMarked;
