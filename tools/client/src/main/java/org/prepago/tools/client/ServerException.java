package org.prepago.tools.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import javax.net.ssl.SSLException;
import org.prepago.pricing.text.Texts;

/** The server refused a request, or gave no usable answer. */
public final class ServerException extends RuntimeException {
    public static final int NOT_TRUSTED = -1;

    private static final long serialVersionUID = 1L;

    private final int status;
    private final transient JsonNode problem;
    private boolean sent = true;

    ServerException(int status, String message) {
        this(status, message, MissingNode.getInstance());
    }

    private ServerException(int status, String message, JsonNode problem) {
        super(message);
        this.status = status;
        this.problem = problem;
    }

    static ServerException refusal(int status, JsonNode problem) {
        String detail = problem.path("detail").asText(problem.path("title").asText("it gave no reason"));
        String code = (status + " " + problem.path("code").asText()).strip();
        return new ServerException(status, Texts.printable("the server refused (" + code + "): " + detail), problem);
    }

    /** No connection was made. */
    static ServerException unreachable(String message) {
        ServerException failure = new ServerException(0, message);
        failure.sent = false;
        return failure;
    }

    public static ServerException untrusted(String address, SSLException cause) {
        return new ServerException(
                NOT_TRUSTED,
                "cannot trust the server at " + address + " (" + cause.getMessage()
                        + "). If its certificate is private, put its authority's PEM file in PREPAGO_CA");
    }

    /** The HTTP status, or 0 if there was no answer, or -1 if the server could not be trusted. */
    public int status() {
        return status;
    }

    /** The server's RFC 9457 problem, or a missing node if it sent none. */
    public JsonNode problem() {
        return problem;
    }

    /** Whether the same request may well succeed later. */
    public boolean isPassing() {
        return status == 0 || status == 408 || status == 429 || status >= 500;
    }

    /** Whether the request may have been carried out all the same. */
    public boolean leavesOutcomeUnknown() {
        return status == 0 || status >= 500 && status != 503;
    }

    boolean wasSent() {
        return sent;
    }
}
