package io.github.nilometer.io.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One pass over an XML part of a workbook. Names are taken without their namespace, which is all that tells a strict
 * workbook from a transitional one.
 */
final class WorkbookXml implements Closeable {
    private final InputStream bytes;
    private final XMLStreamReader xml;

    WorkbookXml(InputStream bytes) throws IOException {
        this.bytes = bytes;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(bytes);
        } catch (XMLStreamException damage) {
            bytes.close();
            throw new IOException(damage);
        }
    }

    /** Moves to the next element inside the one with this name, and returns false at that one's end. */
    boolean nextWithin(String parent) throws IOException {
        try {
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    return true;
                }
                if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
                    break;
                }
            }
            return false;
        } catch (XMLStreamException damage) {
            throw new IOException(damage);
        }
    }

    /** Moves to the next element, and returns false at the end of the part. */
    boolean next() throws IOException {
        return nextWithin("");
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** Returns an attribute of the current element, or else the empty text. */
    String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    boolean isSet(String attribute) {
        return attribute(attribute).equals("1") || attribute(attribute).equals("true");
    }

    /** Returns the text of the current element, which has no others inside. */
    String text() throws IOException {
        try {
            return xml.getElementText();
        } catch (XMLStreamException damage) {
            throw new IOException(damage);
        }
    }

    /** Returns the text of the current string item: its runs joined, without their phonetic guides. */
    String richText() throws IOException {
        String item = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean isGuide = false;
        while (nextWithin(item)) {
            isGuide |= is("rPh");
            if (is("t") && !isGuide) {
                text.append(text());
            }
        }
        return unescaped(text);
    }

    /** A character that XML cannot hold is written as _x000D_. */
    private static String unescaped(StringBuilder text) {
        for (int at = text.indexOf("_x"); at >= 0 && at + 7 <= text.length(); at = text.indexOf("_x", at + 1)) {
            if (text.substring(at, at + 7).matches("_x\\p{XDigit}{4}_")) {
                text.replace(at, at + 7, Character.toString(Integer.parseInt(text, at + 2, at + 6, 16)));
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
