package io.github.nilometer.flink.sink;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.kafka.common.TopicPartition;

/** The connector's state of a writer, and the batches that have not yet been seen committed. */
record WriterState(KafkaWriterState connector, List<Batch> unconfirmed) {
    /** Release 1 saved the connector's state alone, under the connector's versions, which lie far below ours. */
    record Format(SimpleVersionedSerializer<KafkaWriterState> connector)
            implements SimpleVersionedSerializer<WriterState> {
        private static final int VERSION = 1001;

        @Override
        public int getVersion() {
            return VERSION;
        }

        @Override
        public byte[] serialize(WriterState state) throws IOException {
            DataOutputSerializer out = new DataOutputSerializer(256);
            SimpleVersionedSerialization.writeVersionAndSerialize(connector, state.connector(), out);
            out.writeInt(state.unconfirmed().size());
            for (Batch batch : state.unconfirmed()) {
                out.writeUTF(batch.partition().topic());
                out.writeInt(batch.partition().partition());
                out.writeLong(batch.offset());
                out.writeLong(batch.size());
                out.writeInt(batch.copies().size());
                for (Message message : batch.copies()) {
                    writeBlock(message.key(), out);
                    writeBlock(message.value(), out);
                }
            }
            return out.getCopyOfBuffer();
        }

        @Override
        public WriterState deserialize(int version, byte[] bytes) throws IOException {
            if (version < VERSION) {
                return new WriterState(connector.deserialize(version, bytes), List.of());
            }
            if (version > VERSION) {
                throw new IOException("The sink's state is newer than this Nilometer. Upgrade Nilometer.");
            }
            DataInputDeserializer in = new DataInputDeserializer(bytes);
            KafkaWriterState own = SimpleVersionedSerialization.readVersionAndDeSerialize(connector, in);
            List<Batch> batches = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                TopicPartition partition = new TopicPartition(in.readUTF(), in.readInt());
                batches.add(new Batch(partition, in.readLong(), in.readLong(), readMessages(in)));
            }
            return new WriterState(own, batches);
        }

        private static List<Message> readMessages(DataInputDeserializer in) throws IOException {
            List<Message> messages = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                messages.add(new Message(readBlock(in), readBlock(in)));
            }
            return messages;
        }

        private static void writeBlock(byte[] block, DataOutputSerializer out) throws IOException {
            out.writeInt(block.length);
            out.write(block);
        }

        private static byte[] readBlock(DataInputDeserializer in) throws IOException {
            byte[] block = new byte[in.readInt()];
            in.readFully(block);
            return block;
        }
    }
}
