package org.prepago.meter.firmware;

/** The words with which a meter answers a token or a command. docs/meters/meter.md explains each. */
public final class Results {
    public static final String ACCEPTED = "accepted";
    static final String USED = "used";
    static final String REVOKED = "revoked";
    static final String OLD = "old";
    static final String INVALID = "invalid";
    public static final String LOCKED = "locked";
    static final String OVERFLOW = "overflow";
    static final String KEY_EXPIRED = "key-expired";
    static final String DEFAULT_KEY = "default-key";
    static final String BAD_KEY_CHANGE = "bad-key-change";
    static final String WRONG_MANUFACTURER = "wrong-manufacturer";
    static final String TAMPER = "tamper";
    static final String UNSUPPORTED = "unsupported";
    public static final String NO_POWER = "no-power";
    public static final String NO_LINK = "no-link";
    public static final String POWER_CUT = "power-cut";
    public static final String DONE = "done";
    static final String NOT_ALLOWED = "not-allowed";
    public static final String FLASH_FAILED = "flash-failed";
    static final String OUT_OF_ORDER = "out-of-order";
    static final String INCOMPLETE = "incomplete";
    static final String OUT_OF_RANGE = "out-of-range";

    private Results() {}

    /** How a seven-segment display spells a token's result. */
    public static String shown(String result) {
        return switch (result) {
            case ACCEPTED -> "AccEPt";
            case USED -> "USEd";
            case REVOKED -> "rEVoKEd";
            case OLD -> "Old";
            case LOCKED -> "LocKEd";
            case OVERFLOW -> "FULL";
            case KEY_EXPIRED -> "EXPIrEd";
            case DEFAULT_KEY -> "dEFAULt";
            case TAMPER -> "tAMPEr";
            default -> "rEJEct";
        };
    }
}
