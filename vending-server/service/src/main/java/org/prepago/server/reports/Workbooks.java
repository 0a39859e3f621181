package org.prepago.server.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a sheet as XLSX. The same sheet always gives the same bytes, so a filed report can be checked by its hash. */
final class Workbooks {
    private static final String PROPERTIES = "docProps/core.xml";
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private Workbooks() {}

    // The library always writes the present time, and its archives can be read back only from a file.
    static void write(Sheet sheet, OutputStream out) throws IOException {
        Path dated = Files.createTempFile("prepago-", ".xlsx");
        try {
            try (OutputStream file = Files.newOutputStream(dated)) {
                writeDated(sheet, file);
            }
            copyWithoutDate(dated, out);
        } finally {
            Files.delete(dated);
        }
    }

    private static void copyWithoutDate(Path dated, OutputStream out) throws IOException {
        try (ZipFile from = new ZipFile(dated.toFile());
                ZipOutputStream to = new ZipOutputStream(out)) {
            for (ZipEntry entry : Collections.list(from.entries())) {
                ZipEntry copy = new ZipEntry(entry.getName());
                copy.setTimeLocal(ENTRY_TIME);
                to.putNextEntry(copy);
                try (InputStream in = from.getInputStream(entry)) {
                    if (entry.getName().equals(PROPERTIES)) {
                        to.write(new String(in.readAllBytes(), UTF_8)
                                .replaceAll("<dcterms:created.*</dcterms:created>", "")
                                .getBytes(UTF_8));
                    } else {
                        in.transferTo(to);
                    }
                }
            }
        }
    }

    private static void writeDated(Sheet sheet, OutputStream out) throws IOException {
        try (Workbook book = new Workbook(out, "Prepago", null)) {
            Worksheet cells = book.newWorksheet(sheet.name());
            List<String> header = sheet.header();
            for (int column = 0; column < header.size(); column++) {
                cells.value(0, column, header.get(column));
                cells.style(0, column).bold().set();
            }
            cells.freezePane(0, 1);
            for (int row = 1; row <= sheet.rows().size(); row++) {
                for (int column = 0; column < header.size(); column++)
                    write(cells, row, column, sheet.rows().get(row - 1).get(column));
            }
        }
    }

    private static void write(Worksheet cells, int row, int column, Object cell) {
        if (cell instanceof BigDecimal number) {
            cells.value(row, column, number);
            cells.style(row, column)
                    .format(number.scale() > 0 ? "0." + "0".repeat(number.scale()) : "0")
                    .set();
        } else {
            cells.value(row, column, cell.toString());
        }
    }
}
