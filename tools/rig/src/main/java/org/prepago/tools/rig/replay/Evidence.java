package org.prepago.tools.rig.replay;

import java.util.List;

/**
 * What the meter was doing when a case failed.
 *
 * @param token the token that was entered and what it says, or empty
 * @param exchanges the last lines to and from the meter
 */
public record Evidence(String token, List<String> exchanges) {
    static final Evidence NONE = new Evidence("", List.of());

    /** @param withToken false if the case entered none, so that the last one is an earlier case's */
    static Evidence of(ReplayTarget target, boolean withToken) {
        List<String> tokens = target.rig().tokens();
        String token = !withToken || tokens.isEmpty()
                ? ""
                : target.rig()
                        .setup()
                        .map(setup -> DecodedToken.lastOf(tokens, setup, target.tables()))
                        .orElse(tokens.get(tokens.size() - 1) + ", which --profile would let the replayer decode");
        return new Evidence(token, target.rig().lastLines());
    }
}
