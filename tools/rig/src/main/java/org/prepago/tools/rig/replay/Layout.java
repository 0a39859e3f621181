package org.prepago.tools.rig.replay;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A kind of vector file, known by its columns. test-vectors/README.md describes each. */
record Layout(String name, List<String> columns, Function<ReplayTarget, Consumer<Case>> checker) {
    private static final String KEY = "dkga ea vending_key pan key_type sgc ti krn base_year decoder_key ";

    /** The columns, in any layout, whose numbers may have decimals. */
    static final List<String> QUANTITIES = Stream.concat(
                    names("asked carried total tender kwh_requested kwh charged change").stream(),
                    SequenceCases.BALANCES.stream())
            .toList();

    static final List<Layout> ALL = Stream.concat(
                    Stream.of(
                            of("sts-value", KEY + "kind issued rnd asked tid carried token", TokenCases::value),
                            of(
                                    "sts-key-change",
                                    KEY
                                            + "new_vending_key new_key_type new_sgc new_ti new_krn new_base_year new_decoder_key"
                                            + " new_ken rollover section token",
                                    TokenCases::keyChange),
                            of("sts-test", "subclass control manufacturer token", TokenCases::test),
                            of(
                                    "openpaygo",
                                    "key starting_code count type value restricted extended new_count token",
                                    TokenCases::openPaygo),
                            of(
                                    "wire",
                                    "link_key meter direction epoch number message payload packet verdict",
                                    WireCases::packet),
                            of("bills", "tariff date inputs total", PriceCases::bill),
                            of("calculations", "calc inputs outputs", PriceCases::calculation),
                            new Layout(
                                    "purchases",
                                    names("scenario tariff at tender kwh_requested kwh charged change refused items"),
                                    PurchaseCases::new)),
                    SequenceCases.ANSWERS.stream()
                            .flatMap(answer -> SequenceCases.BALANCES.stream()
                                    .map(balance -> new Layout(
                                            "sequences", List.of("token", answer, balance), SequenceCases::new))))
            .toList();

    /** Whether its rows run one after another on a meter. */
    boolean hasSequences() {
        return name.equals("sequences");
    }

    private static Layout of(String name, String columns, BiConsumer<Case, ReplayTarget> check) {
        return new Layout(name, names(columns), target -> row -> check.accept(row, target));
    }

    private static List<String> names(String columns) {
        return List.of(columns.split(" "));
    }
}
