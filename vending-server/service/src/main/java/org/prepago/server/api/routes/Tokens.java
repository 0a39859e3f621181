package org.prepago.server.api.routes;

import java.util.List;
import org.prepago.server.api.http.Field.Schema;
import org.prepago.server.tokens.StoredToken;

/** The tokens in a reply, in the order of typing. */
record Tokens(@Schema("Token") List<String> tokens, List<String> tokenKinds) {
    static Tokens of(List<StoredToken> issued) {
        return new Tokens(
                issued.stream().map(stored -> stored.token().reveal()).toList(),
                issued.stream().map(StoredToken::kind).toList());
    }

    @Override
    public String toString() {
        return "Tokens" + tokenKinds;
    }
}
