package org.prepago.pricing.tariff;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts a charge into words. */
final class Wording {
    private Wording() {}

    static List<String> of(Charge charge) {
        if (charge instanceof Charge.Fixed fixed) {
            return List.of(fixed.price().describe() + " a bill");
        } else if (charge instanceof Charge.Blocks blocks) {
            return blocks(blocks);
        } else if (charge instanceof Charge.Cases cases) {
            return cases(cases.cases());
        } else if (charge instanceof Charge.Share share) {
            return List.of(share(share));
        } else if (charge instanceof Charge.Minimum minimum) {
            return List.of("what " + minimum.base().describe()
                    + minimum.counting().map(paid -> " + " + paid.name()).orElse("") + " lacks of "
                    + minimum.least().describe());
        }
        return under(
                "the sum of",
                ((Charge.Sum) charge)
                        .parts().stream().flatMap(part -> of(part).stream()).toList());
    }

    private static List<String> blocks(Charge.Blocks charge) {
        List<String> lines = new ArrayList<>();
        for (Charge.Block block : charge.blocks()) {
            lines.add(block.rate().describe() + " for each " + charge.quantity().name()
                    + range(block.above(), block.upTo()));
        }
        charge.atLeast().ifPresent(least -> lines.add("billed on at least " + least.describe()));
        charge.within().ifPresent(whole -> lines.add("with the limits shared across " + whole.name()));
        return charge.slice()
                .map(slice -> under("for the " + charge.quantity().name() + range(slice.above(), slice.upTo()), lines))
                .orElse(lines);
    }

    private static String range(Figure above, Optional<Figure> upTo) {
        return (above.equals(Figure.ZERO) ? "" : " above " + above.describe())
                + upTo.map(top -> " up to " + top.describe()).orElse("");
    }

    private static List<String> cases(List<Charge.Case> cases) {
        List<String> lines = new ArrayList<>();
        for (Charge.Case option : cases) {
            String lead = option.when().equals(Condition.ALWAYS)
                    ? "otherwise"
                    : (lines.isEmpty() ? "if " : "else if ") + option.when().describe();
            lines.addAll(under(lead, of(option.charge())));
        }
        return lines;
    }

    private static String share(Charge.Share share) {
        return share.percent().describe() + "% of " + (share.unrounded() ? "unrounded " : "")
                + share.base().describe()
                + share.steps()
                        .map(steps -> " for each whole " + steps.size().describe() + " that "
                                + steps.quantity().name() + " is below "
                                + steps.below().describe())
                        .orElse("");
    }

    private static List<String> under(String lead, List<String> lines) {
        if (lines.size() == 1) {
            return List.of(lead + ": " + lines.get(0));
        }
        List<String> all = new ArrayList<>(List.of(lead + ":"));
        lines.forEach(line -> all.add("  " + line));
        return all;
    }
}
