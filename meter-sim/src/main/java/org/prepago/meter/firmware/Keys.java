package org.prepago.meter.firmware;

/** A token scheme's secrets, and what it remembers of the tokens that it has taken. */
public sealed interface Keys permits StsKeys, OpenPaygoKeys {
    /** How many digits a token has. The last of them submits it. */
    int digits();

    /** Tells one key from another without revealing it. */
    long fingerprint();
}
