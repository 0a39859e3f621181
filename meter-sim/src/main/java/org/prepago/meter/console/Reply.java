package org.prepago.meter.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.meter.profile.MeterJson;

/** What came of one command: fields for a program, and lines for a person. */
public final class Reply {
    static final String ERROR = "error";
    static final String RESULT = "result";

    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final List<String> lines = new ArrayList<>();
    private List<List<String>> replay = List.of();
    private boolean looking;
    private boolean unmet;
    private boolean last;

    Reply() {}

    public Optional<String> error() {
        return Optional.ofNullable(fields.get(ERROR)).map(Object::toString);
    }

    /** Whether the error is an {@code expect} that did not hold. */
    public boolean isUnmet() {
        return unmet;
    }

    /** Whether the console should now end. */
    public boolean isLast() {
        return last;
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    public Map<String, Object> fields() {
        return new LinkedHashMap<>(fields);
    }

    /** One line. */
    public String json() {
        try {
            return MeterJson.MAPPER
                    .writer()
                    .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .writeValueAsString(fields);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("a reply holds only text, numbers, lists and maps", e);
        }
    }

    void put(String field, Object value) {
        fields.put(field, value);
    }

    void say(String line) {
        lines.add(line);
    }

    void result(String result) {
        if (!result.isEmpty()) {
            put(RESULT, result);
            say(result);
        }
    }

    void fail(String error) {
        put(ERROR, error);
    }

    void failCheck(String error) {
        unmet = true;
        fail(error);
    }

    void endConsole() {
        last = true;
    }

    /** The commands that would do the same in a scenario. */
    List<List<String>> replay() {
        return replay;
    }

    void replayAs(List<List<String>> commands) {
        replay = commands;
    }

    /** Changes one word of the command that a scenario would have. */
    void replayWith(int index, String word) {
        List<String> command = new ArrayList<>(replay.get(0));
        command.set(index, word);
        replay = List.of(command);
    }

    void onlyLooked() {
        looking = true;
    }

    boolean isLooking() {
        return looking;
    }

    /** What a scenario should expect of this reply. */
    List<Expectation> outcome() {
        // A message begins with the flash's name, which is another in a scenario.
        return error()
                .map(error -> new Expectation(
                        ERROR, "~", error.substring(error.lastIndexOf(':') + 1).strip()))
                .or(() -> Optional.ofNullable(fields.get(RESULT))
                        .map(result -> new Expectation(RESULT, "=", result.toString())))
                .stream()
                .toList();
    }

    /** Puts the meter's own fields first. */
    void lead(Map<String, Object> status) {
        Map<String, Object> own = new LinkedHashMap<>(fields);
        fields.clear();
        fields.putAll(status);
        fields.putAll(own);
    }
}
