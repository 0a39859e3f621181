package org.prepago.server.link;

import org.prepago.pricing.money.Energy;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.ReadNow;
import org.prepago.protocol.wire.SetSupply;

/** What an operator asks for one meter. */
public sealed interface Instruction {
    /** A word such as {@code read-now}. */
    String kind();

    /** Its figures, as the audit log records them. */
    String arguments();

    /** A command over the link. */
    record Remote(String kind, String arguments, Command command) implements Instruction {
        public static Remote readNow() {
            return new Remote(
                    "read-now",
                    "",
                    Command.newBuilder()
                            .setReadNow(ReadNow.getDefaultInstance())
                            .build());
        }

        public static Remote supply(boolean on) {
            return new Remote(
                    on ? "supply-on" : "supply-off",
                    "",
                    Command.newBuilder()
                            .setSetSupply(SetSupply.newBuilder().setOn(on))
                            .build());
        }
    }

    /** A management token, which can be pushed or typed. */
    record Management(String kind, int watts) implements Instruction {
        @Override
        public String arguments() {
            return kind.endsWith("-limit") ? "watts=" + watts : "";
        }
    }

    /** Brings the meter's next TID back to the clock, after the clock was wrongly ahead. */
    record ResetTid() implements Instruction {
        @Override
        public String kind() {
            return "reset-tid";
        }

        @Override
        public String arguments() {
            return "";
        }
    }

    /** Records that a meter has been seen to hold its newest key. */
    record ConfirmKey() implements Instruction {
        @Override
        public String kind() {
            return "confirm-key";
        }

        @Override
        public String arguments() {
            return "";
        }
    }

    /** Records the count read from an OpenPAYGO device. */
    record ConfirmCount(int count) implements Instruction {
        @Override
        public String kind() {
            return "confirm-count";
        }

        @Override
        public String arguments() {
            return "count=" + count;
        }
    }

    /** Records which tables an EA07 meter needs: {@code sample}, {@code licensed} or a fingerprint. */
    record SetTables(String tables) implements Instruction {
        @Override
        public String kind() {
            return "set-tables";
        }

        @Override
        public String arguments() {
            return "tables=" + tables;
        }
    }

    /** Free or goodwill credit, within the monthly limit of the user who gives it. */
    record Free(Energy energy, String user) implements Instruction {
        @Override
        public String kind() {
            return "free-credit";
        }

        @Override
        public String arguments() {
            return "kwh=" + energy.toPlainString();
        }
    }

    /** Gives the credit of a purchase, a gift or a transfer under the meter's newest key and right tables. */
    record Reissue(String purchase) implements Instruction {
        @Override
        public String kind() {
            return "reissue";
        }

        @Override
        public String arguments() {
            return "purchase=" + purchase;
        }
    }
}
