package org.prepago.protocol.sts;

/** What came of decoding an STS token. */
public sealed interface Decoding {
    /** The steps at which decoding can fail, in the order that they are taken. */
    enum Step {
        /** It is not 20 digits. */
        LENGTH,
        /** Its number needs more than 66 bits. */
        RANGE,
        /** Its class is the reserved one, and it does not pass its check. */
        CLASS,
        /** It is encrypted, and no key was given. */
        KEY,
        /** It was mistyped, or is another meter's. */
        CRC
    }

    /** A token that passed its check. Whether it was used before is for the meter to say. */
    record Decoded(StsMessage message) implements Decoding {}

    /** A token that passed its check, of a kind that this library names but does not act on. */
    record Unsupported(int tokenClass, int subclass, String name) implements Decoding {}

    /** Not a token for this key. */
    record Invalid(Step step, String reason) implements Decoding {}
}
