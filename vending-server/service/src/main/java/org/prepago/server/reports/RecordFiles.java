package org.prepago.server.reports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.server.store.Json;

/** Makes a report's file from the records that are its JSON rows, so that both have the same columns. */
public final class RecordFiles {
    private static final Set<Class<?>> NUMBERS = Set.of(long.class, BigDecimal.class, Energy.class, Money.class);

    private RecordFiles() {}

    public static <R extends Record> byte[] of(Export format, String name, Class<R> type, List<R> rows) {
        List<RecordComponent> columns = List.of(type.getRecordComponents());
        return format.of(new Sheet(
                name,
                Stream.of(type.getRecordComponents()).map(RecordFiles::name).collect(Collectors.joining(" ")),
                rows.stream()
                        .map(Json.MAPPER::<JsonNode>valueToTree)
                        .map(row -> columns.stream()
                                .map(column -> cell(row, column))
                                .toList())
                        .toList()));
    }

    private static Object cell(JsonNode row, RecordComponent column) {
        String text = row.path(name(column)).asText("");
        return NUMBERS.contains(column.getType()) && !text.isEmpty() ? new BigDecimal(text) : text;
    }

    private static String name(RecordComponent column) {
        return SnakeCaseStrategy.INSTANCE.translate(column.getName());
    }
}
