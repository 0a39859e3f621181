package org.prepago.tools.lab.simulation;

import java.util.Optional;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;

/** The server's reply to a request. */
sealed interface Answer<T> {
    record Given<T>(T value) implements Answer<T> {}

    record Refused<T>(Refusal refusal) implements Answer<T> {}

    default Optional<T> given() {
        return this instanceof Given<T> given ? Optional.of(given.value()) : Optional.empty();
    }

    default Optional<Code> code() {
        return this instanceof Refused<T> refused
                ? Optional.of(refused.refusal().code())
                : Optional.empty();
    }

    default boolean is(Code code) {
        return code().equals(Optional.of(code));
    }

    /** Whether the caller should ask again. */
    default boolean isTransient() {
        return is(Code.OUTCOME_UNKNOWN) || is(Code.UNAVAILABLE) || is(Code.TOO_MANY_REQUESTS);
    }
}
