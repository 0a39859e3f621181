package org.prepago.server.access;

import java.util.Optional;
import org.prepago.server.books.Terminal;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;

/**
 * Who made a request.
 *
 * @param keyId the key that it came with
 * @param role that key's
 * @param holder the id of the user or terminal
 * @param sellsAs the terminal that it sells as, if it may sell
 */
public record Caller(String keyId, Role role, String holder, Optional<Terminal> sellsAs) {
    /** As audit entries name it. */
    public String id() {
        return (role == Role.TERMINAL ? "terminal:" : "user:") + holder;
    }

    public Terminal terminal() {
        return sellsAs.orElseThrow(() -> new Refusal(Code.FORBIDDEN, "only a terminal or an admin can sell"));
    }

    /** For quotes and look-ups, which a caller that cannot sell makes as the built-in terminal. */
    public Terminal terminalOrBuiltIn() {
        return sellsAs.orElse(Terminal.BUILT_IN);
    }

    /** The one vendor whose records it may see, if it is limited to one. */
    public Optional<String> onlyVendor() {
        return sellsAs.filter(terminal -> role == Role.TERMINAL).map(Terminal::vendor);
    }

    public boolean maySee(String vendor) {
        return onlyVendor().map(vendor::equals).orElse(true);
    }

    public boolean isOperator() {
        return role == Role.ADMIN || role == Role.OPERATOR;
    }
}
