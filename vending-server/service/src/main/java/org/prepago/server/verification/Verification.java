package org.prepago.server.verification;

import java.util.Optional;

/**
 * A verdict, and where the next run may start.
 *
 * @param reached empty if the verdict is not sound, or if nothing is signed yet
 */
public record Verification(Verdict verdict, Optional<VerifiedCheckpoint> reached) {
    public static Verification failed(Verdict.Broken verdict) {
        return new Verification(verdict, Optional.empty());
    }
}
