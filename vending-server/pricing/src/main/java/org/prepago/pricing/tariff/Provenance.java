package org.prepago.pricing.tariff;

/**
 * Where a figure comes from.
 *
 * @param source the legal text and its section
 * @param note a remark for the reader, or the empty string
 */
public record Provenance(String source, Basis basis, String note) {
    /** How far a figure can be relied on. */
    public enum Basis {
        /** As the source prints it. */
        PRINTED,
        /** One reading of a source that is unclear or damaged. */
        READ,
        /** Worked out from other printed figures. */
        DERIVED,
        /** Not in the source at all. */
        ASSUMED,
        /** An example, not to be billed to anyone. */
        ILLUSTRATIVE
    }
}
