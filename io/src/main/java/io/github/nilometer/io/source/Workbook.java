package io.github.nilometer.io.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The parts of an xlsx file that its sheets share: their list, the texts and the number formats. */
final class Workbook implements Closeable {
    final List<Sheet> sheets = new ArrayList<>();
    final List<String> texts = new ArrayList<>();
    boolean countsFrom1904;

    /** Whether the program that wrote the file asks whoever opens it to compute the formulas. */
    boolean awaitsCalculation;

    private final ZipFile zip;
    private final List<CellFormat> styles = new ArrayList<>();

    record Sheet(String name, String part, boolean isVisible) {}

    private record Link(String id, String type, String part) {}

    Workbook(Path file) throws IOException {
        zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }

    /** Follows the links from the package to the main part, and from there to the others. */
    void load() throws IOException {
        String main = links("").stream()
                .filter(link -> link.type().endsWith("/officeDocument"))
                .map(Link::part)
                .findFirst()
                .orElse("xl/workbook.xml");
        Map<String, String> worksheets = new HashMap<>();
        // Small writers put these two in their usual places without a link.
        String textsPart = "xl/sharedStrings.xml";
        String stylesPart = "xl/styles.xml";
        for (Link link : links(main)) {
            if (link.type().endsWith("/worksheet")) {
                worksheets.put(link.id(), link.part());
            } else if (link.type().endsWith("/sharedStrings")) {
                textsPart = link.part();
            } else if (link.type().endsWith("/styles")) {
                stylesPart = link.part();
            }
        }
        if (has(textsPart)) {
            readTexts(textsPart);
        }
        if (has(stylesPart)) {
            readStyles(stylesPart);
        }
        readMain(main, worksheets);
    }

    private List<Link> links(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Link> links = new ArrayList<>();
        if (has(list)) {
            try (WorkbookXml xml = open(list)) {
                while (xml.next()) {
                    String target = xml.attribute("Target");
                    String path = target.startsWith("/") ? target.substring(1) : folder + target;
                    links.add(new Link(xml.attribute("Id"), xml.attribute("Type"), path));
                }
            }
        }
        return links;
    }

    private void readMain(String part, Map<String, String> worksheets) throws IOException {
        try (WorkbookXml xml = open(part)) {
            while (xml.next()) {
                countsFrom1904 |= xml.is("workbookPr") && xml.isSet("date1904");
                awaitsCalculation |= xml.is("calcPr") && xml.isSet("fullCalcOnLoad");
                String sheet = xml.is("sheet") ? worksheets.get(xml.attribute("id")) : null;
                if (sheet != null) {
                    boolean isHidden = xml.attribute("state").endsWith("idden");
                    sheets.add(new Sheet(xml.attribute("name"), sheet, !isHidden));
                }
            }
        }
    }

    private void readTexts(String part) throws IOException {
        try (WorkbookXml xml = open(part)) {
            while (xml.next()) {
                if (xml.is("si")) {
                    texts.add(xml.richText());
                }
            }
        }
    }

    /** Conditional formats come after the cells' own and may reuse their numbers, so reading ends before them. */
    private void readStyles(String part) throws IOException {
        Map<String, CellFormat> formats = new HashMap<>();
        try (WorkbookXml xml = open(part)) {
            boolean isInCellStyles = false;
            while (xml.nextWithin("cellXfs")) {
                isInCellStyles |= xml.is("cellXfs");
                String id = xml.attribute("numFmtId");
                if (xml.is("numFmt")) {
                    formats.put(id, CellFormat.of(xml.attribute("formatCode")));
                } else if (xml.is("xf") && isInCellStyles) {
                    styles.add(formats.getOrDefault(id, CellFormat.builtIn(id.isEmpty() ? 0 : Integer.parseInt(id))));
                }
            }
        }
    }

    /** Returns the format of the style that a cell names. */
    CellFormat format(String style) {
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        return index < styles.size() ? styles.get(index) : CellFormat.NUMBER;
    }

    private boolean has(String part) {
        return zip.stream().anyMatch(entry -> entry.getName().equalsIgnoreCase(part));
    }

    /** Opens a part. Only those named as XML have had their size checked. */
    WorkbookXml open(String part) throws IOException {
        ZipEntry found = zip.stream()
                .filter(entry -> entry.getName().equalsIgnoreCase(part) && part.matches("(?i).*\\.(xml|rels)"))
                .findFirst()
                .orElseThrow(() -> new IOException("The part " + part + " is absent."));
        return new WorkbookXml(zip.getInputStream(found));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
