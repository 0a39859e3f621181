package org.prepago.tools.lab.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.tokens.KeyRequest;

/**
 * The kind of customer and meter that a seed gives a home.
 *
 * @param key its token scheme and format
 * @param settings the meter's, where they differ from the factory's
 * @param linked whether the meter has its link while the faults last, or only a keypad
 */
record HomePlan(Tariff tariff, KeyRequest key, Map<String, String> settings, boolean hasSmallRegister, boolean linked) {
    static final List<String> ECUADOR = List.of("ec/residential-dignidad", "ec/residential");
    static final List<String> COSTA_RICA = List.of("cr/cnfl/t-rp", "cr/ice/t-rp");

    static HomePlan roll(SeededRandom random, String tariff) {
        KeyRequest key = random.oneIn(3)
                ? new KeyRequest.OpenPaygo(
                        Optional.empty(),
                        Optional.empty(),
                        1,
                        new TokenFormat(random.nextBoolean(), random.oneIn(4)),
                        100)
                : new KeyRequest.Sts(
                        random.oneIn(4) ? EncryptionAlgorithm.EA07 : EncryptionAlgorithm.EA11,
                        KeyRequest.Sts.DEFAULTS,
                        Optional.empty(),
                        Optional.empty(),
                        0);
        Map<String, String> settings = new TreeMap<>();
        // A small register makes tokens wait for room, and friendly hours let a meter run into debt.
        boolean small = random.oneIn(4);
        if (small) settings.put("register_kwh", "600");
        if (random.oneIn(4)) settings.put("friendly_hours", "20:00-08:00");
        return new HomePlan(TariffCatalog.shipped().find(tariff).orElseThrow(), key, settings, small, !random.oneIn(6));
    }

    Registrar.Device newDevice() {
        return new Registrar.Device(Optional.empty(), key, Energy.ZERO);
    }

    int largestSaleKwh() {
        return hasSmallRegister ? 400 : 2000;
    }

    boolean isSts() {
        return key instanceof KeyRequest.Sts;
    }

    /** About the price of 200 kWh. */
    int largestTenderMinor() {
        return ECUADOR.contains(tariff.id()) ? 25_00 : 15_000_00;
    }
}
