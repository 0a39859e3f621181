package org.prepago.pricing.regulation.gt;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A tariff option's base prices, each split by the factor that moves it. The resolution's own splits are unreadable, so
 * these are derived from its printed prices; docs/tariffs/guatemala.md shows how.
 */
enum Option {
    SOCIAL("7.614739", "0.3699 0.1778 0.1539", "", ""),
    BTS("7.614739", "0.4688 0.1644 0.1539", "", ""),
    BTDP("244.305433", "0.4688", "39.9937", "25.3307 49.6767"),
    BTDFP("244.305433", "0.4688", "16.8724", "25.3307 49.6767"),
    BTH("246.311367", "0.4688", "56.2412", "25.3307 49.6767"),
    MTDP("244.305433", "0.3954", "36.7016", "23.2456"),
    MTDFP("244.305433", "0.3954", "15.4835", "23.2456"),
    MTH("246.311367", "0.3954", "51.6117", "23.2456"),
    AP("", "0.4688 0.1541 0.2208", "", "");

    static final List<String> WORDS = Stream.of(values())
            .map(option -> option.name().toLowerCase(Locale.ROOT))
            .toList();

    private final String fixed;
    private final String energy;
    private final String demand;
    private final String contracted;

    /** A price's parts, and the factor for each. */
    record Price(String item, List<BigDecimal> parts, List<String> factors) {}

    Option(String fixed, String energy, String demand, String contracted) {
        this.fixed = fixed;
        this.energy = energy;
        this.demand = demand;
        this.contracted = contracted;
    }

    static Option of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    List<Price> prices() {
        return Stream.of(
                        price("fixed", fixed, "facf"),
                        price("energy", energy, "fape", "fapp", "favad_bt"),
                        price("demand", demand, "fapp"),
                        price("contracted", contracted, "favad_mt", "favad_bt"))
                .filter(price -> !price.parts().isEmpty())
                .toList();
    }

    private static Price price(String item, String parts, String... factors) {
        List<BigDecimal> figures = parts.isEmpty()
                ? List.of()
                : Stream.of(parts.split(" ")).map(BigDecimal::new).toList();
        return new Price(item, figures, List.of(factors).subList(0, figures.size()));
    }
}
