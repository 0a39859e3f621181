package org.prepago.server.sales.receipts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Collectors;

/** Sets a receipt in characters of one width. */
final class Columns {
    private Columns() {}

    static byte[] text(List<Block> blocks, int width) {
        return blocks.stream()
                .flatMap(block -> lines(block, width).stream())
                .collect(Collectors.joining("\n", "", "\n"))
                .getBytes(UTF_8);
    }

    static List<String> lines(Block block, int width) {
        if (block.style() == Block.Style.RULE) return List.of("-".repeat(width));
        return Wrapping.fit(block, width, Columns::length).stream()
                .map(line -> {
                    int spare = width - length(line.text()) - length(line.value());
                    return (line.isRow()
                                    ? line.text() + " ".repeat(spare) + line.value()
                                    : " ".repeat(spare / 2) + line.text())
                            .stripTrailing();
                })
                .toList();
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
