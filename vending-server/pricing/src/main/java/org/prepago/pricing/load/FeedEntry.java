package org.prepago.pricing.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One resource of a Green Button feed, with the Atom links that tie it to the others. All of it is still text. */
final class FeedEntry {
    String resource = "";
    final List<Block> blocks = new ArrayList<>();
    private final Map<String, List<String>> links = new HashMap<>();
    private final Map<String, String> fields = new HashMap<>();

    /** An IntervalBlock, with its own interval's start and duration among its fields if it gives them. */
    record Block(Map<String, String> fields, List<Reading> readings) {}

    /**
     * An IntervalReading. What it lacks is empty.
     *
     * @param period its time-of-use period and tier
     */
    record Reading(int line, String start, String duration, String value, String period) {}

    List<String> links(String relation) {
        return links.getOrDefault(relation, List.of());
    }

    void addLink(String relation, String target) {
        links.computeIfAbsent(relation, key -> new ArrayList<>()).add(target);
    }

    String field(String name, String otherwise) {
        return fields.getOrDefault(name, otherwise);
    }

    /** The first value stands, since an element that is nested deeper may use the name again. */
    void addField(String name, String value) {
        fields.putIfAbsent(name, value);
    }

    Block openBlock() {
        Block block = new Block(new HashMap<>(), new ArrayList<>());
        blocks.add(block);
        return block;
    }

    Block lastBlock() {
        return blocks.isEmpty() ? openBlock() : blocks.get(blocks.size() - 1);
    }

    boolean hasReadings() {
        return blocks.stream().anyMatch(block -> !block.readings().isEmpty());
    }
}
