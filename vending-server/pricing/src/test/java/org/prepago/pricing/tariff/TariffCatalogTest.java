package org.prepago.pricing.tariff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TariffCatalogTest {
    private static final Path SHIPPED = Path.of("src/main/resources/tariffs");

    @Test
    void theIndexListsEveryShippedFileUnderItsOwnId() throws IOException {
        try (Stream<Path> files = Files.walk(SHIPPED)) {
            List<String> ids = files.map(
                            file -> SHIPPED.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.endsWith(".yaml"))
                    .map(name -> name.replace(".yaml", ""))
                    .sorted()
                    .toList();
            assertEquals(ids, TariffCatalog.shipped().ids());
            assertEquals(
                    ids, TariffCatalog.shipped().all().stream().map(Tariff::id).toList());
        }
    }

    @Test
    void theSchemaAcceptsEveryShippedTariffAndCatchesASlip() {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(TariffCatalog.schema());
        for (Tariff tariff : TariffCatalog.shipped().all()) {
            assertEquals(List.of(), schema.validate(tariff.text(), InputFormat.YAML), tariff.id());
        }
        assertEquals(List.of(), schema.validate(TariffFileTest.TEXT, InputFormat.YAML));
        for (String key : List.of("percent:", "up_to:", "of:", "zone:", "hours:")) {
            String slip = TariffFileTest.TEXT.replace(key, "x" + key);
            assertFalse(schema.validate(slip, InputFormat.YAML).isEmpty(), key);
        }
    }

    @Test
    void aFolderAddsAndReplacesById(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.yaml"), TariffFileTest.TEXT);
        Files.writeString(folder.resolve("b.YML"), TariffFileTest.TEXT.replace("test/home", "ec/residential"));
        Files.writeString(folder.resolve("._a.yaml"), "not a tariff");
        TariffCatalog catalog = TariffCatalog.shipped().withFolder(folder);
        assertEquals("Home", catalog.find("ec/residential").orElseThrow().name());
        assertEquals(TariffCatalog.shipped().ids().size() + 1, catalog.ids().size());
        assertTrue(TariffCatalog.shipped().find("test/home").isEmpty());

        Files.writeString(folder.resolve("c.yaml"), TariffFileTest.TEXT);
        String refusal = assertThrows(TariffException.class, () -> catalog.withFolder(folder))
                .getMessage();
        assertTrue(refusal.endsWith("both have the id test/home"), refusal);
    }
}
