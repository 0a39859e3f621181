package org.prepago.tools.client.pos;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;

/**
 * What came of one request, in the HTTP API's words whichever protocol carried it.
 *
 * @param body the reply if it was approved, and otherwise a problem's {@code code} and {@code detail}
 */
public record Answer(boolean approved, ObjectNode body) {
    static final String UNKNOWN = "outcome-unknown";
    static final String UNAVAILABLE = "unavailable";
    static final String UNAUTHENTICATED = "unauthenticated";
    public static final String WRONG_STATUS = "wrong-status";

    private static final Set<String> PASSING = Set.of(UNKNOWN, UNAVAILABLE, "too-many-requests");
    private static final Set<String> STATUSES = Set.of("pending", "confirmed", "reversed");

    static Answer of(String field, String value) {
        return new Answer(true, JsonNodeFactory.instance.objectNode().put(field, value));
    }

    public static Answer problem(String code, String detail) {
        return new Answer(
                false, JsonNodeFactory.instance.objectNode().put("code", code).put("detail", detail));
    }

    /** An approval of anything else, such as a gateway's repeat of its last reply, settles nothing. */
    Answer about(Sale sale) {
        String status = body.path("status").asText();
        boolean fits = switch (sale.stage()) {
            case SELLING, PRINTING -> body.has("tokens") && STATUSES.contains(status);
            case CONFIRMING -> status.equals("confirmed");
            default -> status.equals("reversed");
        };
        return !approved || fits && body.path("key").asText(sale.reference()).equals(sale.reference())
                ? this
                : problem(UNKNOWN, "the answer was to some other request");
    }

    public boolean is(String code) {
        return !approved && body.path("code").asText().equals(code);
    }

    /** Whether it leaves the question open, so that the request should be repeated. */
    public boolean isPassing() {
        return PASSING.stream().anyMatch(this::is);
    }

    /** Whether the terminal was turned away before the server looked at the sale. */
    boolean isShutOut() {
        return is(UNAUTHENTICATED) || is("forbidden");
    }

    public String detail() {
        return body.path("detail").asText();
    }

    @Override
    public String toString() {
        return approved ? "Answer[approved]" : "Answer[" + body + "]";
    }
}
