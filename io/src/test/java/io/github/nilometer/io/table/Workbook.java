package io.github.nilometer.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes xlsx files by hand, so that the reader is checked against the format and not against its own library. */
final class Workbook {
    /** Styles, by their place in styles.xml. */
    static final int DATE = 1;

    static final int DATE_AND_CLOCK = 2;
    static final int MONTH = 3;
    static final int CLOCK = 4;
    static final int DAYS = 5;
    static final int ELAPSED = 6;

    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
    private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";
    private static final String STYLES = """
            <numFmts><numFmt numFmtId="164" formatCode="[$-409]dd\\.mm\\.yyyy\\ hh:mm;@"/>
            <numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
            <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="17"/><xf numFmtId="21"/>
            <xf numFmtId="165"/><xf numFmtId="46"/></cellXfs>
            <dxfs><dxf><numFmt numFmtId="165" formatCode="yyyy"/></dxf></dxfs>""";

    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final List<String> texts = new ArrayList<>();
    private boolean from1904;
    private String calculation = "";

    /** Returns a cell for {@link #sheet} that holds a number in a style. */
    static String styled(double number, int style) {
        return " s=\"" + style + "\"><v>" + number + "</v>";
    }

    Workbook uncalculated() {
        calculation = "<calcPr fullCalcOnLoad=\"1\"/>";
        return this;
    }

    Workbook from1904() {
        from1904 = true;
        return this;
    }

    /** Adds a sheet from CSV. ISO dates become date cells, and a cell with XML in it is the rest of a c element. */
    Workbook sheet(String name, String csv) {
        StringBuilder xml = new StringBuilder();
        int number = 0;
        for (String line : csv.lines().toList()) {
            number++;
            if (line.isEmpty()) {
                continue;
            }
            xml.append("<row r=\"").append(number).append("\">");
            char column = 'A';
            for (String cell : line.split(",", -1)) {
                xml.append(cell.isEmpty() ? "" : "<c r=\"" + column + number + "\"" + content(cell) + "</c>");
                column++;
            }
            xml.append("</row>");
        }
        sheets.put(name, xml.toString());
        return this;
    }

    private String content(String cell) {
        if (cell.contains("</")) {
            return cell;
        }
        if (cell.matches("\\d{4}-\\d\\d-\\d\\d")) {
            return styled((double) ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), LocalDate.parse(cell)), DATE);
        }
        if (Forms.isNumber(cell)) {
            return "><v>" + cell + "</v>";
        }
        texts.add("<si><t>" + cell + "</t></si>");
        return " t=\"s\"><v>" + (texts.size() - 1) + "</v>";
    }

    byte[] bytes() throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder types = new StringBuilder(type("workbook", "sheet.main"));
        StringBuilder links = new StringBuilder();
        StringBuilder list = new StringBuilder();
        sheets.forEach((name, rows) -> {
            String part = "sheet" + parts.size();
            list.append("<sheet name=\"" + name + "\" sheetId=\"" + (parts.size() + 1) + "\" r:id=\"" + part + "\"/>");
            parts.put("xl/" + part + ".xml", "<worksheet" + MAIN + "><sheetData>" + rows + "</sheetData></worksheet>");
            types.append(type(part, "worksheet"));
            links.append(link(part, "worksheet"));
        });
        for (String part : List.of("styles", "sharedStrings")) {
            types.append(type(part, part));
            links.append(link(part, part));
        }
        parts.put("xl/styles.xml", "<styleSheet" + MAIN + ">" + STYLES + "</styleSheet>");
        parts.put("xl/sharedStrings.xml", "<sst" + MAIN + ">" + String.join("", texts) + "</sst>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r=\"" + RELATIONS + "\"><workbookPr date1904=\"" + (from1904 ? 1 : 0)
                        + "\"/><sheets>" + list + "</sheets>" + calculation + "</workbook>");
        String packaging = " xmlns=\"" + SCHEMAS + "package/2006/";
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships" + packaging + "relationships\">" + links + "</Relationships>");
        parts.put("[Content_Types].xml", "<Types" + packaging + "content-types\">" + types + "</Types>");
        return zip(parts);
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String type(String part, String kind) {
        return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\""
                + "application/vnd.openxmlformats-officedocument.spreadsheetml." + kind + "+xml\"/>";
    }

    private static String link(String part, String kind) {
        return "<Relationship Id=\"" + part + "\" Type=\"" + RELATIONS + "/" + kind + "\" Target=\"" + part
                + ".xml\"/>";
    }
}
