package org.prepago.tools.cli.pricing;

import java.util.List;

/** This package's top-level commands. */
public final class PricingCommands {
    public static final List<Class<?>> ALL =
            List.of(PriceCommand.class, CompareCommand.class, TariffsCommand.class, CalcCommand.class);

    private PricingCommands() {}
}
