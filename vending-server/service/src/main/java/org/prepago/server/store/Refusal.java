package org.prepago.server.store;

import java.util.Map;
import java.util.function.Supplier;

/** A request that was turned down. Thrown inside a transaction, it undoes whatever that had written. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MAX_QUOTED = 40;

    private final Code code;
    private final transient Map<String, String> facts;

    public Refusal(Code code, String message) {
        this(code, message, Map.of());
    }

    /** @param facts figures that a program can act on, such as the least tender that would do */
    public Refusal(Code code, String message, Map<String, String> facts) {
        super(message, null, false, false);
        this.code = code;
        this.facts = facts;
    }

    public static Refusal invalid(String message) {
        return new Refusal(Code.INVALID_REQUEST, message);
    }

    public static Refusal notFound(String what, String id) {
        return new Refusal(Code.NOT_FOUND, "there is no " + what + " " + quote(id));
    }

    /** Checks a name that a caller chooses, and that then stands in routes, messages and the audit log. */
    public static String checkId(String what, String id, int longest) {
        if (id.length() > longest || !id.matches("[A-Za-z0-9][A-Za-z0-9_-]*")) {
            throw invalid("a " + what + "'s id is 1 to " + longest + " letters, digits, dashes and underscores, not "
                    + quote(id));
        }
        return id;
    }

    public static Refusal keyReused(String key) {
        return new Refusal(
                Code.IDEMPOTENCY_KEY_REUSED, "the idempotency key " + quote(key) + " was used for a different request");
    }

    /** Runs a library call whose {@code IllegalArgumentException} names a fault in the caller's input. */
    public static <T> T ifInvalid(String subject, Supplier<T> call) {
        try {
            return call.get();
        } catch (IllegalArgumentException e) {
            throw invalid(subject + ": " + e.getMessage());
        }
    }

    /** A caller's text, made short and printable enough to stand in a message. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
        return "'" + shown.replaceAll("\\p{C}", "?") + "'";
    }

    public Code code() {
        return code;
    }

    public Map<String, String> facts() {
        return facts;
    }
}
