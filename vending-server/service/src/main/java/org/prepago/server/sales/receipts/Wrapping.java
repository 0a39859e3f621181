package org.prepago.server.sales.receipts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** Breaks a block into lines that fit, in whatever unit the paper is measured. */
final class Wrapping {
    private Wrapping() {}

    /** Each line is a block of the same style. A row's value stands on the right of the last. */
    static List<Block> fit(Block block, int width, ToIntFunction<String> measure) {
        if (measure.applyAsInt((block.text() + " " + block.value()).strip()) <= width) return List.of(block);
        List<Block> lines = new ArrayList<>();
        words(block.text(), width, measure).forEach(line -> lines.add(new Block(block.style(), line, "")));
        if (block.value().isEmpty()) return lines;

        Block last = lines.get(lines.size() - 1);
        if (measure.applyAsInt(last.text() + " " + block.value()) <= width) {
            lines.set(lines.size() - 1, new Block(block.style(), last.text(), block.value()));
        } else {
            words(block.value(), width, measure).forEach(line -> lines.add(new Block(block.style(), "", line)));
        }
        return lines;
    }

    private static List<String> words(String text, int width, ToIntFunction<String> measure) {
        List<String> lines = new ArrayList<>();
        String rest = text;
        while (measure.applyAsInt(rest) > width) {
            int end = rest.offsetByCodePoints(0, 1);
            while (measure.applyAsInt(rest.substring(0, rest.offsetByCodePoints(end, 1))) <= width)
                end = rest.offsetByCodePoints(end, 1);
            int space = rest.lastIndexOf(' ', end);
            int cut = space > 0 ? space : end;
            lines.add(rest.substring(0, cut));
            rest = rest.substring(cut).strip();
        }
        lines.add(rest);
        return lines;
    }
}
