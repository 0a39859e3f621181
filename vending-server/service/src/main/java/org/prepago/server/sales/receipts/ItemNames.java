package org.prepago.server.sales.receipts;

import java.util.Locale;
import java.util.Map;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.accounts.Language;

/** What people are told that an invoice's lines are. */
public final class ItemNames {
    private static final Map<String, String> SPANISH = Map.ofEntries(
            Map.entry("access", "Acceso"),
            Map.entry("capacity", "Capacidad"),
            Map.entry("charging", "Recarga de vehículos"),
            Map.entry("commercialisation", "Comercialización"),
            Map.entry("contracted", "Potencia contratada"),
            Map.entry("cross_subsidy", "Subsidio cruzado"),
            Map.entry("demand", "Demanda"),
            Map.entry("demand_night", "Demanda, noche"),
            Map.entry("demand_peak", "Demanda, punta"),
            Map.entry("demand_valley", "Demanda, valle"),
            Map.entry("dignidad_energy", "Subsidio Dignidad, energía"),
            Map.entry("dignidad_fixed", "Subsidio Dignidad, cargo fijo"),
            Map.entry("energy", "Energía"),
            Map.entry("energy_night", "Energía, noche"),
            Map.entry("energy_peak", "Energía, punta"),
            Map.entry("energy_social", "Energía, tarifa social"),
            Map.entry("energy_valley", "Energía, valle"),
            Map.entry("firefighters", "Bomberos"),
            Map.entry("fixed", "Cargo fijo"),
            Map.entry("fixed_demand", "Cargo fijo por demanda"),
            Map.entry("interconnection", "Interconexión"),
            Map.entry("minimum", "Mínimo"),
            Map.entry("power_factor", "Factor de potencia"),
            Map.entry("public_lighting", "Alumbrado público"),
            Map.entry("shortfall", "Energía no consumida"),
            Map.entry("transformer_loss", "Pérdidas de transformación"),
            Map.entry("wheeling", "Peaje"),
            Map.entry(Line.TRANSACTION_FEE, "Cargo por transacción"),
            Map.entry(Line.MINIMUM_ARREARS, "Mínimos atrasados"),
            Map.entry(Line.CREDIT, "Saldo a favor"),
            Map.entry(Line.DEBT_RECOVERY, "Abono a la deuda"));

    private ItemNames() {}

    public static String of(String item, Language language) {
        String words = item.substring(0, 1).toUpperCase(Locale.ROOT)
                + item.substring(1).replace('_', ' ');
        return language.pick(SPANISH.getOrDefault(item, words), words);
    }
}
