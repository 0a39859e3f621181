package org.prepago.server.verification;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** What came of verifying an installation. */
public sealed interface Verdict {
    /** One line, for a person. */
    String summary();

    ObjectNode toJson();

    /**
     * Nothing is wrong.
     *
     * @param entries all the audit entries
     * @param unsealed those among them that no checkpoint covers yet
     * @param checkpoints how many are signed
     * @param sales how many were checked
     * @param months how many accounts' months equal their postpaid bills
     */
    record Sound(long entries, long unsealed, long checkpoints, long sales, long months) implements Verdict {
        @Override
        public String summary() {
            return "Verified. Audit entries: " + entries + " (unsealed: " + unsealed + "). Signed checkpoints: "
                    + checkpoints + ". Sales: " + sales + ". Months equal to their postpaid bills: " + months + ".";
        }

        @Override
        public ObjectNode toJson() {
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("verified", true)
                    .put("entries", entries)
                    .put("unsealed", unsealed)
                    .put("checkpoints", checkpoints)
                    .put("sales", sales)
                    .put("months", months);
        }
    }

    /** The first bad record, and what is wrong with it. */
    record Broken(String finding) implements Verdict {
        @Override
        public String summary() {
            // The finding quotes rows that someone has edited, so it must not be able to drive a terminal.
            return "FAILED: " + finding.replaceAll("\\p{C}", "?");
        }

        @Override
        public ObjectNode toJson() {
            return JsonNodeFactory.instance.objectNode().put("verified", false).put("finding", finding);
        }
    }
}
