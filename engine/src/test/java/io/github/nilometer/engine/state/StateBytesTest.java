package io.github.nilometer.engine.state;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A plugin may use any method of the JDK's interfaces, and release 1 gave it the JDK's own streams. */
class StateBytesTest {
    private static void writeEverything(DataOutput out) throws IOException {
        out.writeBoolean(true);
        out.writeByte(-3);
        out.write(200);
        out.writeShort(-300);
        out.writeShort(60_000);
        out.writeChar('€');
        out.writeInt(-70_000);
        out.writeLong(Long.MIN_VALUE + 5);
        out.writeFloat(-1.5f);
        out.writeDouble(Double.NaN);
        out.writeUTF("a\0é€".repeat(500));
        out.writeBytes("one\r\ntwo\r\né\rlast\n");
        out.writeChars("€");
        out.write(new byte[] {1, 2, 3}, 1, 2);
    }

    private static List<Object> readEverything(DataInput in) throws IOException {
        return Arrays.asList(
                in.readBoolean(),
                in.readByte(),
                in.readUnsignedByte(),
                in.readShort(),
                in.readUnsignedShort(),
                in.readChar(),
                in.readInt(),
                in.readLong(),
                in.readFloat(),
                in.readDouble(),
                in.readUTF(),
                in.readLine(),
                in.readLine(),
                in.readLine(),
                in.readLine(),
                in.readChar(),
                in.skipBytes(5),
                in.readLine());
    }

    @Test
    void theBytesAndTheValuesAreThoseOfTheJdksStreams() throws IOException {
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        writeEverything(new DataOutputStream(expected));
        StateWriter out = new StateWriter();
        writeEverything(out);

        assertArrayEquals(expected.toByteArray(), out.toBytes());
        StateReader in = out.reader();
        assertEquals(
                readEverything(new DataInputStream(new ByteArrayInputStream(expected.toByteArray()))),
                readEverything(in));
        assertThrows(EOFException.class, in::readInt);
    }

    @Test
    void bodiesThatAreWrittenAtOnceOrInTurnDoNotMix() throws IOException {
        Envelope envelope = new Envelope("test", "TEST", 1);
        StateWriter first = envelope.start();
        first.writeText("first");
        byte[] sealed = envelope.seal(first);
        StateWriter second = envelope.start();
        StateWriter third = envelope.start();
        second.writeText("2");
        third.writeText("3");

        assertEquals("2", envelope.open(envelope.seal(second)).readText());
        assertEquals("3", envelope.open(envelope.seal(third)).readText());
        assertEquals("first", envelope.open(sealed).readText());
    }
}
