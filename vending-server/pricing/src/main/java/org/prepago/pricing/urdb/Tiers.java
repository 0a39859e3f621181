package org.prepago.pricing.urdb;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;

/**
 * One period's tiers, as the blocks of a tariff file.
 *
 * @param scale the input that the limits are multiples of, or the empty string
 * @param free whether every price is zero
 */
record Tiers(List<Map<String, Object>> blocks, String scale, boolean free) {
    private static final BigDecimal UNBOUNDED = BigDecimal.TEN.pow(12);
    private static final Set<String> FIELDS = Set.of("rate", "adj", "max", "unit", "sell");
    private static final Map<String, String> ENERGY_SCALES = Map.of("kwh", "", "kwh daily", "days", "kwh/kw", "kw");
    private static final Map<String, String> DEMAND_SCALES = Map.of("kw", "");

    /** @param where the period's place in the record, for messages */
    static Tiers read(JsonNode period, String where, boolean energy, Set<String> warnings) {
        if (!period.isArray() || period.isEmpty()) {
            throw new TextException(where + " has no tiers");
        }
        List<Map<String, Object>> blocks = new ArrayList<>();
        String scale = period.size() == 1 ? "" : scale(period.path(0), where, energy);
        BigDecimal bottom = BigDecimal.ZERO;
        boolean free = true;
        for (JsonNode tier : period) {
            String place = where + ", tier " + blocks.size();
            Map<String, Object> block = new LinkedHashMap<>();
            Optional<BigDecimal> max = max(tier, place);
            if (blocks.size() < period.size() - 1) {
                bottom = checkedMax(max, bottom, place);
                if (tier.has("unit") && !scale(tier, place, energy).equals(scale)) {
                    throw new TextException(place + " has another unit than the first tier, which is not supported");
                }
                block.put("up_to", bottom.toPlainString() + (scale.isEmpty() ? "" : " * " + scale));
            } else if (max.isPresent()) {
                warnings.add(place + " is the last, yet has a max; whatever lies above it is billed at its price too");
            }
            BigDecimal price = price(tier, place, warnings);
            block.put("rate", price.toPlainString());
            free &= price.signum() == 0;
            blocks.add(block);
        }
        return new Tiers(blocks, scale, free);
    }

    /** The charge for a quantity. With {@code within}, the limits apply to that total. */
    Map<String, Object> charge(String quantity, Optional<String> within) {
        Map<String, Object> charge = new LinkedHashMap<>(Map.of("per", quantity));
        if (blocks.size() == 1) {
            charge.putAll(blocks.get(0));
        } else {
            within.ifPresent(total -> charge.put("within", total));
            charge.put("blocks", blocks);
        }
        return charge;
    }

    private static BigDecimal checkedMax(Optional<BigDecimal> max, BigDecimal bottom, String place) {
        if (max.isEmpty() || max.get().compareTo(bottom) <= 0) {
            throw new TextException(place + " is not the last, so it needs a max above " + bottom.toPlainString());
        }
        return max.get();
    }

    private static Optional<BigDecimal> max(JsonNode tier, String place) {
        return UrdbRecord.present(tier.path("max"))
                .filter(max -> !max.isNumber() || max.decimalValue().compareTo(UNBOUNDED) < 0)
                .map(max -> UrdbRecord.number(max, place + ", max"));
    }

    private static BigDecimal price(JsonNode tier, String place, Set<String> warnings) {
        tier.fieldNames().forEachRemaining(name -> {
            if (!FIELDS.contains(name)) {
                warnings.add("the tier field " + Texts.quote(name) + " is not known, and is left out");
            }
        });
        Optional<JsonNode> rate = UrdbRecord.present(tier.path("rate"));
        Optional<JsonNode> adjustment = UrdbRecord.present(tier.path("adj"));
        if (rate.isEmpty() && adjustment.isEmpty()) {
            throw new TextException(place + " has no rate");
        }
        return rate.map(node -> UrdbRecord.number(node, place + ", rate"))
                .orElse(BigDecimal.ZERO)
                .add(adjustment
                        .map(node -> UrdbRecord.number(node, place + ", adj"))
                        .orElse(BigDecimal.ZERO));
    }

    private static String scale(JsonNode tier, String place, boolean energy) {
        String unit = tier.path("unit").asText("").strip();
        String scale =
                unit.isEmpty() ? "" : (energy ? ENERGY_SCALES : DEMAND_SCALES).get(unit.toLowerCase(Locale.ROOT));
        if (scale == null) {
            throw new TextException(
                    place + " has its max in the unit " + Texts.quote(unit) + ", which is not supported");
        }
        return scale;
    }
}
