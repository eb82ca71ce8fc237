package io.github.nilometer.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Refuses a workbook that is damaged or would unpack beyond the limits, before any of it is parsed. */
final class WorkbookSize {
    private static final int ROW_BYTES = 8 << 20;

    private WorkbookSize() {}

    static void check(Path file, String name) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> parts = Collections.list(zip.entries()).stream()
                    .filter(part -> part.getName().matches("(?i).*\\.(xml|rels)"))
                    .toList();
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw Messages.refusal(
                        name, "this is a zip archive, but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.");
            }
            double total = 0;
            for (ZipEntry part : parts) {
                double megabytes = part.getSize() / (double) (1 << 20);
                total += megabytes;
                boolean isHeld = part.getName().matches("(?i).*(sharedStrings|styles|workbook)\\.xml|.*\\.rels");
                if (total > Limits.WORKBOOK_MEGABYTES || (isHeld && megabytes > Limits.WORKBOOK_PART_MEGABYTES)) {
                    throw Messages.refusal(
                            name,
                            "the workbook unpacks beyond the limit of " + Limits.WORKBOOK_MEGABYTES + " MB, or "
                                    + Limits.WORKBOOK_PART_MEGABYTES + " MB of text or styles. Save the sheet as CSV.");
                }
            }
            for (ZipEntry part : parts) {
                try (InputStream bytes = zip.getInputStream(part)) {
                    checkPart(bytes, part, name);
                }
            }
        }
    }

    /** An archive may understate its sizes, and one cell or row could fill the heap. */
    private static void checkPart(InputStream bytes, ZipEntry part, String name) throws IOException {
        byte[] buffer = new byte[1 << 16];
        CRC32 checksum = new CRC32();
        long size = 0;
        int sinceTag = 0;
        int sinceRow = 0;
        boolean isSheet = part.getName().matches(".*/sheet[^/]*");
        for (int count; (count = bytes.read(buffer)) >= 0; ) {
            size += count;
            checksum.update(buffer, 0, count);
            String text = new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
            sinceTag = since("<", text, sinceTag);
            sinceRow = isSheet ? since("row", text, sinceRow) : 0;
            if (size > part.getSize()) {
                throw Messages.refusal(name, "the workbook unpacks beyond the size that it states. Save it again.");
            }
            if (sinceRow > ROW_BYTES) {
                throw Messages.refusal(
                        name, "a row unpacks beyond the limit of " + (ROW_BYTES >> 20) + " MB. Save the sheet as CSV.");
            }
            if (sinceTag > Limits.LINE_LENGTH) {
                throw Messages.refusal(
                        name, "a cell is longer than the limit of " + Limits.LINE_LENGTH + " characters. Remove it.");
            }
        }
        if (checksum.getValue() != part.getCrc()) {
            throw new ZipException("The checksum of " + part.getName() + " is wrong.");
        }
    }

    /** Returns how many bytes have passed since a mark, given how many had before this text. */
    private static int since(String mark, String text, int before) {
        int last = text.lastIndexOf(mark);
        return last < 0 ? before + text.length() : text.length() - last - 1;
    }
}
