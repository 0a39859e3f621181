package org.prepago.server.api.web.pages;

import java.time.Instant;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.TokenEntry;
import org.prepago.server.api.web.site.Phrases;
import org.prepago.server.link.Millijoules;
import org.prepago.server.link.StoredEvent;

/** A meter's event, in words. */
public record EventLine(String title, String detail) {

    public static EventLine of(Event event, Phrases t) {
        return switch (event.getBodyCase()) {
            case LOG_ENTRY -> {
                String detail = event.getLogEntry().getDetail();
                yield new EventLine(t.word("log", event.getLogEntry().getCode()), t.word("cut alarm", detail));
            }
            case TOKEN_TYPED -> new EventLine(t.of("event.typed"), token(event.getTokenTyped(), t));
            case COMMAND_ANSWER ->
                event.getCommandAnswer().hasToken()
                        ? new EventLine(
                                t.of("event.pushed"),
                                token(event.getCommandAnswer().getToken(), t))
                        : new EventLine(
                                t.of("event.answer"),
                                t.word("result", event.getCommandAnswer().getResult()));
            case READINGS -> new EventLine(t.of("event.readings"), "");
            case LOAD_PROFILE -> new EventLine(t.of("event.profile"), "");
            case BODY_NOT_SET -> new EventLine(t.of("event.unknown"), "");
        };
    }

    /** By the meter's own clock, unless that makes no sense. */
    public static Instant timeOf(StoredEvent stored) {
        long second = stored.event().getTime();
        return StoredEvent.isPlausible(second) ? Instant.ofEpochSecond(second) : stored.receivedAt();
    }

    private static String token(TokenEntry token, Phrases t) {
        return t.word("result", token.getResult())
                + (token.getCredit() > 0 ? ", +" + t.kwh(Millijoules.toEnergy(token.getCredit())) : "");
    }
}
