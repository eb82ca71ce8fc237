package io.github.nilometer.flink.sink;

import java.util.List;
import org.apache.kafka.common.TopicPartition;

/**
 * The records of one transaction. Kafka commits all of them or none, so the fate of one tells that of all.
 *
 * @param partition where one of them was written
 * @param offset its place there
 * @param size how many there are
 * @param copies those that can be written again, which may be fewer
 */
record Batch(TopicPartition partition, long offset, long size, List<Message> copies) {}
