package org.prepago.server.link;

import java.util.List;
import java.util.Optional;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.StoredToken;

/** Says when other makers' devices may misread a command's tokens. */
final class TokenWarnings {
    private TokenWarnings() {}

    static Optional<String> of(MeterKey key, List<StoredToken> tokens) {
        if (!(key instanceof MeterKey.OpenPaygo device)) return Optional.empty();
        return tokens.stream().flatMap(token -> of(device, token).stream()).findFirst();
    }

    private static Optional<String> of(MeterKey.OpenPaygo device, StoredToken token) {
        for (TokenType type : List.of(TokenType.DISABLE, TokenType.COUNTER_SYNC)) {
            if (token.kind().equals(type.word())) return device.format().warningFor(type);
        }
        long value = token.amount() / device.unitWh();
        if (!device.format().isReserved(value)) return Optional.empty();
        return Optional.of("an earlier release sold this token with the value " + value
                + ": a device built on one of EnAccess's decoders may take it for a disable or a counter-sync");
    }
}
